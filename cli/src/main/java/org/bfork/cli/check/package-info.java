/** Finds faults in programs without running them. */
@NullMarked
package org.bfork.cli.check;

import org.jspecify.annotations.NullMarked;
