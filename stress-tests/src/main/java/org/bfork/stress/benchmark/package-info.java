/** Times bfork and its peers as whole processes, and says which targets are met. */
@NullMarked
package org.bfork.stress.benchmark;

import org.jspecify.annotations.NullMarked;
