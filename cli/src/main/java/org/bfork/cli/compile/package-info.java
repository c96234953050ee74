/** {@code bfork compile}: writes a program as C, and has a C compiler make an executable or a WASI module of that. */
@NullMarked
package org.bfork.cli.compile;

import org.jspecify.annotations.NullMarked;
