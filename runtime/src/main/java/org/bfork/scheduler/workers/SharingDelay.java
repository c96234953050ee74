package org.bfork.scheduler.workers;

/**
 * How long threads wait in their queue before one moves to an idle worker. A move wakes a core and empties caches, so
 * the delay grows while moves bring little work. Any thread may call any method; a lost update does no harm.
 */
final class SharingDelay {
    /** Any delay at all lets a parent stay whose children end at once. */
    private static final long USUAL_NANOS = 4_000;
    private static final long LONGEST_NANOS = 2_000_000;
    private static final long WORTH_A_MOVE_NANOS = 25_000;
    private static final int GROWTH = 4;

    private volatile long nanos = USUAL_NANOS;

    long nanos() {
        return nanos;
    }

    /** One half of a queue that was split has run out, after so much time. */
    void adapt(long busyNanos) {
        long before = nanos;
        if (busyNanos < WORTH_A_MOVE_NANOS) {
            nanos = Math.clamp(before * GROWTH, USUAL_NANOS, LONGEST_NANOS);
        } else if (before > 0) {
            nanos = before > USUAL_NANOS ? before / 2 : 0;
        }
    }

    /** Some time has passed, and the program may have come to other work. */
    void decay() {
        long before = nanos;
        if (before > USUAL_NANOS) {
            nanos = Math.max(before / 2, USUAL_NANOS);
        }
    }
}
