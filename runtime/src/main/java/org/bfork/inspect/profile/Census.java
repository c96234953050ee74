package org.bfork.inspect.profile;

import java.util.Arrays;

/**
 * Keeps a run's clock, and the most threads that were alive in each interval of it. When the intervals run out,
 * neighbours are merged, so it stays one size. Any thread may call any method.
 */
final class Census {
    private static final int INTERVALS = 256;

    private final long[] peaks = new long[INTERVALS];
    private long originNanos = System.nanoTime();
    private long intervalNanos = 1;
    private int current;
    private long alive;
    private long started;
    private long latestNanos;

    /** The first thread, before its first command: leaves the time that it took to set the run up off the clock. */
    synchronized void startClock() {
        originNanos = System.nanoTime();
    }

    /** Counts a thread in, and returns the time. */
    synchronized long arrive() {
        long now = started++ == 0 ? 0 : now();
        peaks[current] = Math.max(peaks[current], ++alive);
        return now;
    }

    /** Counts a thread out, and returns the time. */
    synchronized long leave() {
        long now = now();
        alive--;
        return now;
    }

    synchronized long started() {
        return started;
    }

    /** Ends with the last thread, or now if the run was stopped with threads that never learnt of it. */
    synchronized Population population() {
        long nanos = alive > 0 ? now() : latestNanos;
        return new Population(nanos, intervalNanos, Arrays.stream(peaks, 0, current + 1).boxed().toList());
    }

    /** Never the same twice, so that the times tell the order of events even where the system's clock is coarse. */
    private long now() {
        long now = Math.max(latestNanos + 1, System.nanoTime() - originNanos);
        latestNanos = now;
        while (now / intervalNanos >= INTERVALS) {
            mergeNeighbours();
        }
        int interval = (int) (now / intervalNanos);
        Arrays.fill(peaks, current + 1, interval + 1, alive);
        current = interval;
        return now;
    }

    private void mergeNeighbours() {
        Arrays.fill(peaks, current + 1, INTERVALS, alive);
        for (int i = 0; i < INTERVALS / 2; i++) {
            peaks[i] = Math.max(peaks[2 * i], peaks[2 * i + 1]);
        }
        current /= 2;
        intervalNanos *= 2;
    }
}
