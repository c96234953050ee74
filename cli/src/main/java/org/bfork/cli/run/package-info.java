/** A plain run of a program. */
@NullMarked
package org.bfork.cli.run;

import org.jspecify.annotations.NullMarked;
