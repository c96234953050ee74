package org.bfork.inspect.debug;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.bfork.scheduler.lockstep.LockstepThread;

/**
 * Where a move ends, unless a trap comes first: at a place in one thread, or at an event.
 *
 * @param thread the thread that it is about, or else the event may be any thread's
 * @param stops the commands that this thread must not run at full speed if the goal is to be noticed at once
 * @param isReached asked between rounds
 */
record Goal(Optional<ThreadName> thread, List<Integer> stops, Predicate<Moment> isReached, Optional<Event> event) {
    static final Goal NONE = new Goal(Optional.empty(), List.of(), _ -> false, Optional.empty());

    /** A thread's next command passes a test, or the thread is not alive. */
    static Goal ofPlace(long thread, List<Integer> stops, IntPredicate isThere) {
        return new Goal(Optional.of(ThreadName.ofNumber(thread)), stops, moment -> moment.lockstep.thread(thread)
                .map(found -> !found.isAhead() && isThere.test(found.state().pc)).orElse(true), Optional.empty());
    }

    static Goal ofEvent(Event event, Optional<ThreadName> thread) {
        return new Goal(thread, List.of(), _ -> false, Optional.of(event));
    }

    boolean isAt(Event happened, LockstepThread in) {
        return event.isPresent() && event.get() == happened && ThreadName.includes(thread, in);
    }
}
