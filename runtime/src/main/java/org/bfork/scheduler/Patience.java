package org.bfork.scheduler;

/** Lets forks that meet a limit wait a moment for other threads to end. Any thread may call any method. */
final class Patience {
    private static final long LIMIT_NANOS = 100_000_000;

    private volatile boolean refusing;
    private volatile long refusingSinceNanos;

    void admitted() {
        if (refusing) {
            refusing = false;
        }
    }

    /** Notes that a fork was refused, and returns whether none has been admitted for too long. */
    boolean isExhausted() {
        if (!refusing) {
            refusingSinceNanos = System.nanoTime();
            refusing = true;
        }
        return System.nanoTime() - refusingSinceNanos > LIMIT_NANOS;
    }
}
