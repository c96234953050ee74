/** The command line: finds out what was asked for, and hands over. */
@NullMarked
package org.bfork.cli;

import org.jspecify.annotations.NullMarked;
