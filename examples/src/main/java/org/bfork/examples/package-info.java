/** Generates {@code mandelbrot.bf}. Start at {@link org.bfork.examples.MandelbrotGenerator}. */
@NullMarked
package org.bfork.examples;

import org.jspecify.annotations.NullMarked;
