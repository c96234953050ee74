/** The debugger as a text prompt. */
@NullMarked
package org.bfork.cli.debug.prompt;

import org.jspecify.annotations.NullMarked;
