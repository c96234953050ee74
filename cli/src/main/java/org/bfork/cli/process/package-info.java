/** The process and its streams: signals, exit statuses, the terminal and the heap. */
@NullMarked
package org.bfork.cli.process;

import org.jspecify.annotations.NullMarked;
