package org.bfork.scheduler.workers;

/**
 * How long a thread waits in its queue before it moves to an idle worker. A move wakes a core and empties caches, so
 * the delay grows while moves bring little work. Any thread may call any method; a lost update does no harm.
 */
final class SharingDelay {
    private static final long SHORTEST_NANOS = 4_000;
    private static final long LONGEST_NANOS = 2_000_000;
    private static final long WORTH_A_MOVE_NANOS = 50_000;
    private static final int GROWTH = 4;

    private volatile long nanos = SHORTEST_NANOS;

    long nanos() {
        return nanos;
    }

    /** One half of a queue that was split has run out, after so much time. */
    void adapt(long busyNanos) {
        nanos = Math.clamp(busyNanos < WORTH_A_MOVE_NANOS ? nanos * GROWTH : nanos / 2, SHORTEST_NANOS, LONGEST_NANOS);
    }
}
