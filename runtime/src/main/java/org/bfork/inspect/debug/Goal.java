package org.bfork.inspect.debug;

import java.util.List;
import java.util.function.Predicate;

/**
 * Where a move ends, unless a trap comes first.
 *
 * @param stops the commands that a thread must not run at full speed if the goal is to be noticed at once
 * @param isReached asked between rounds
 */
record Goal(List<Integer> stops, Predicate<Moment> isReached) {
    static final Goal NONE = new Goal(List.of(), _ -> false);
}
