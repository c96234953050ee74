/** What a run and the tools share: options, sources and messages. */
@NullMarked
package org.bfork.cli.tool;

import org.jspecify.annotations.NullMarked;
