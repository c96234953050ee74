/** The debug adapter: turns an editor's requests into those of a debug session. */
@NullMarked
package org.bfork.cli.debug.dap;

import org.jspecify.annotations.NullMarked;
