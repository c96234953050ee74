/** The debugger. */
@NullMarked
package org.bfork.cli.debug;

import org.jspecify.annotations.NullMarked;
