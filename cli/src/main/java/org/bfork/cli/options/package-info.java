/** The options that a run and the tools share, and what they are turned into. */
@NullMarked
package org.bfork.cli.options;

import org.jspecify.annotations.NullMarked;
