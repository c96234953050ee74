/** Finds faults in programs. */
@NullMarked
package org.bfork.cli.check;

import org.jspecify.annotations.NullMarked;
