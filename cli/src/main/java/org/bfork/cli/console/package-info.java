/** What check, debug and repl share: reading lines, and showing text, tapes and a program's output. */
@NullMarked
package org.bfork.cli.console;

import org.jspecify.annotations.NullMarked;
