/** Programs that put the runtime under load. */
@NullMarked
package org.bfork.stress;

import org.jspecify.annotations.NullMarked;
