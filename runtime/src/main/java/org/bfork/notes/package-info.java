/** What the command line learns from a run, beyond what the library exports. */
@NullMarked
package org.bfork.notes;

import org.jspecify.annotations.NullMarked;
