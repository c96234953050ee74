/** What the build runs to make the start-up cache, the manual and the completions. */
@NullMarked
package org.bfork.cli.dist;

import org.jspecify.annotations.NullMarked;
