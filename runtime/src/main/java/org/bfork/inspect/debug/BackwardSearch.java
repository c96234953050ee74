package org.bfork.inspect.debug;

import java.util.List;
import java.util.Optional;

/**
 * Finds the last round in the past at which a run would have stopped. It replays ever longer spans, the latest first,
 * so the time that it takes follows how far back that round is.
 */
final class BackwardSearch {
    private static final long FIRST_SPAN = 1 << 10;
    private static final int GROWTH = 4;
    /** Each stop costs a return from compiled code, so a span with more is halved. */
    private static final int MAX_STOPS_IN_A_SCAN = 64;

    /** Without hits, it is the goal that was reached. */
    record Found(long round, List<Hit> hits) { }

    private final Timeline timeline;
    private final Runner runner;
    private final Goal goal;

    /** The timeline must be replaying, and is left at any earlier round. */
    BackwardSearch(Timeline timeline, Runner runner, Goal goal) {
        this.timeline = timeline;
        this.runner = runner;
        this.goal = goal;
    }

    Optional<Found> lastUpTo(long round) {
        long end = round;
        long span = FIRST_SPAN;
        while (end > 0) {
            long start = Math.max(0, end - span);
            Optional<Found> found = lastBetween(start, end);
            if (found.isPresent()) {
                return found;
            }
            end = start;
            span = Math.min(span, Long.MAX_VALUE / GROWTH) * GROWTH;
        }
        timeline.seek(0);
        return goal.isReached().test(timeline.now()) ? Optional.of(new Found(0, List.of())) : Optional.empty();
    }

    /** After the first round, and up to the second. */
    private Optional<Found> lastBetween(long start, long end) {
        timeline.seek(start);
        Optional<Found> last = Optional.empty();
        for (int stops = 0; stops < MAX_STOPS_IN_A_SCAN && timeline.now().rounds() < end; stops++) {
            List<Hit> hits = runner.run(end - timeline.now().rounds(), goal);
            if (!hits.isEmpty() || goal.isReached().test(timeline.now())) {
                last = Optional.of(new Found(timeline.now().rounds(), hits));
            }
        }
        long reached = timeline.now().rounds();
        if (reached == end) {
            return last;
        }
        long middle = reached + (end - reached) / 2;
        Optional<Found> later = lastBetween(middle, end).or(() -> lastBetween(reached, middle));
        return later.isPresent() ? later : last;
    }
}
