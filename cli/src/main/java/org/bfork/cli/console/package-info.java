/** What the debugger and the repl share: reading lines, and showing tapes and a program's output. */
@NullMarked
package org.bfork.cli.console;

import org.jspecify.annotations.NullMarked;
