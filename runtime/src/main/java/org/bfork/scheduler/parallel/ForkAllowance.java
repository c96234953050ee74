package org.bfork.scheduler.parallel;

import org.bfork.limits.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * How many threads the round-robin visits of one queue may leave behind by forking. It grows with the square root of
 * the time, which keeps the crowd small and still has no end. The threads that ask for it get it in turn.
 */
final class ForkAllowance {
    /** The allowance is 1 after this time, 2 after four times as much, and so on. */
    private static final long UNIT_NANOS = 40_000_000;

    private final Ledger ledger;
    private long sinceNanos;
    private long spent;
    /** The first to have asked since the last was served. */
    private @Nullable ParallelThread nextInLine;
    private boolean visitIsServed;

    ForkAllowance(Ledger ledger) {
        this.ledger = ledger;
    }

    void reset(long now) {
        sinceNanos = now;
        spent = 0;
    }

    void startVisit() {
        visitIsServed = false;
    }

    /** Whether a thread may fork, in a visit whose forks have added so many threads that are still alive. */
    boolean allows(ParallelThread thread, int added, long now) {
        if (nextInLine == null && !visitIsServed) {
            nextInLine = thread;
        }
        long wanted = spent + added + 1;
        if (wanted * wanted * UNIT_NANOS > now - sinceNanos || ledger.isHalfFull()) {
            return false;
        }
        if (thread == nextInLine) {
            nextInLine = null;
            visitIsServed = true;
        }
        return visitIsServed;
    }

    /** A visit has ended, and has left so many more threads than it found. */
    void spend(int threads) {
        spent += threads;
    }

    /** A thread needs no allowance any more: it forks without one, or leaves the queue. */
    void forget(ParallelThread thread) {
        if (thread == nextInLine) {
            nextInLine = null;
        }
    }
}
