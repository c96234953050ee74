/** Runs code line by line on one tape. */
@NullMarked
package org.bfork.cli.repl;

import org.jspecify.annotations.NullMarked;
