package org.bfork.scheduler.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.model.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One worker runs a tree of forks on a clock of the test's own, which each step moves on by a millisecond. */
class FairQueueTest {
    private static final long STEP_NANOS = 1_000_000;
    private static final int ENDLESS = Integer.MAX_VALUE;

    private final FairQueue queue = new FairQueue(new Ledger(Capacity.of(Limits.DEFAULT)), 0);
    private final Map<ParallelThread, Work> alive = new HashMap<>();
    private ParallelThread running;
    private long now;
    private int peak;

    /** What a thread has yet to do: forks, which its children do too, and then steps of its own. */
    private static final class Work {
        private int forks;
        private int steps;
    }

    @ParameterizedTest
    @CsvSource({"14, 0", "14, 1", "10, 20", "8, 100"})
    void aTreeWhoseThreadsKeepEndingHasLittleMoreThanOnePathAlive(int depth, int stepsPerLeaf) {
        running = thread(depth, stepsPerLeaf);

        while (!alive.isEmpty()) {
            step();
        }

        // One path, a second for the visits, and what the fork allowance has grown to.
        assertTrue(peak <= 2 * depth + Math.sqrt(now / (40.0 * STEP_NANOS)), peak + " were alive at once");
    }

    @Test
    void everyThreadOfATreeOfEndlessLeavesIsReached() {
        running = thread(7, ENDLESS);

        for (int i = 0; i < 20_000; i++) {
            step();
        }

        assertEquals(128, alive.values().stream().filter(work -> work.steps < ENDLESS).count());
    }

    @Test
    void aThreadGetsAFairShareBesideATreeThatIsTooLargeToFinish() {
        running = thread(40, 1);
        ParallelThread other = thread(0, 100);
        queue.addReady(other);

        for (int i = 0; i < 10_000; i++) {
            step();
        }

        assertTrue(!alive.containsKey(other), "it has starved");
    }

    private void step() {
        if (running == null) {
            running = queue.next();
        }
        Work work = alive.get(running);
        if (work.forks > 0) {
            fork(work);
        } else if (work.steps-- == 0) {
            alive.remove(running);
            running = null;
            queue.threadEnded();
        }
        now += STEP_NANOS;
        if (queue.isTimeUp(now) && running != null) {
            queue.preempt(running);
            running = null;
        }
    }

    private void fork(Work work) {
        if (!queue.mayFork(running)) {
            queue.preempt(running);
            running = null;
            return;
        }
        ParallelThread parent = running;
        running = thread(--work.forks, work.steps);
        if (!queue.addParent(parent)) {
            queue.defer(running);
            running = null;
        }
    }

    private ParallelThread thread(int forks, int steps) {
        ParallelThread thread = new ParallelThread(null, null, 0);
        Work work = new Work();
        work.forks = forks;
        work.steps = steps;
        alive.put(thread, work);
        peak = Math.max(peak, alive.size());
        return thread;
    }
}
