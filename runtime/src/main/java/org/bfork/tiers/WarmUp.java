package org.bfork.tiers;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Shares a program's slices between its first back end and the one for long runs. The JVM takes from milliseconds to
 * minutes to warm up new bytecode, and some never becomes fast, which nothing in a program foretells. So both are
 * timed, and the later one gets slices as long as all that it has lost is a small part of the time so far. Any thread
 * may use it.
 */
final class WarmUp {
    /** The loss may be one part in so many of the time. */
    private static final int SHARE_FOR_LOSS = 12;
    /** A few small loops have lost less than this by the time that they are warm. */
    private static final long FIRST_LOSS_NANOS = 40_000_000;
    /** Up to that, the loss may be this larger share. */
    private static final int SHARE_FOR_FIRST_LOSS = 4;
    /** The first back end keeps one part in so many, since its speed changes as it warms up, and with the program. */
    private static final int SHARE_FOR_FIRST = 24;
    /** A longer slice was held up by something else, and must not put the next one off. */
    private static final long LONGEST_SAMPLE_NANOS = 1_000_000;
    /** What a slice weighs in that speed, against the next. */
    private static final double DECAY = 0.9;

    private final AtomicLong nanos = new AtomicLong();
    /** The time that is due to the first back end. What it has had beyond that counts for one slice only. */
    private long owedNanos;
    private double recentNanos;
    private double recentFuel;
    /** Gains make up for it, but are not saved: they may be against a first back end that was still cold. */
    private double lostNanos;
    private volatile boolean prefersLater;

    synchronized void countFirst(long fuel, long took) {
        owedNanos = Math.max(0, owedNanos) - Math.min(took, LONGEST_SAMPLE_NANOS);
        recentNanos = recentNanos * DECAY + took;
        recentFuel = recentFuel * DECAY + fuel;
        choose(took);
    }

    synchronized void countLater(long fuel, long took) {
        owedNanos += took / SHARE_FOR_FIRST;
        lostNanos = Math.max(0, lostNanos + took - fuel * recentNanos / recentFuel);
        choose(took);
    }

    /** The time of all slices. */
    long nanos() {
        return nanos.get();
    }

    boolean prefersLater() {
        return prefersLater;
    }

    private void choose(long took) {
        long all = nanos.addAndGet(took);
        long affordable = Math.max(Math.min(FIRST_LOSS_NANOS, all / SHARE_FOR_FIRST_LOSS), all / SHARE_FOR_LOSS);
        prefersLater = recentFuel > 0 && owedNanos <= 0 && lostNanos < affordable;
    }
}
