/** Lays out a source by its loops. */
@NullMarked
package org.bfork.inspect.layout;

import org.jspecify.annotations.NullMarked;
