/** An example of embedding bfork. Start at {@code Judge}. */
@NullMarked
package org.bfork.judge;

import org.jspecify.annotations.NullMarked;
