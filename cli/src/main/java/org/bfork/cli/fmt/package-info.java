/** Formats programs. */
@NullMarked
package org.bfork.cli.fmt;

import org.jspecify.annotations.NullMarked;
