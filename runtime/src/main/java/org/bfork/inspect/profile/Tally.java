package org.bfork.inspect.profile;

/**
 * Counts commands by the stretch: what a thread runs between two jumps. It stores how each count differs from the
 * one before, so a stretch of any length costs two additions. One Java thread uses it at a time.
 */
final class Tally {
    private final long[] differences;

    Tally(int commands) {
        this.differences = new long[commands + 1];
    }

    /** Counts one run of each command from {@code from} up to, but not including, {@code to}. */
    void add(int from, int to) {
        differences[from]++;
        differences[to]--;
    }

    void addAll(Tally other) {
        for (int i = 0; i < differences.length; i++) {
            differences[i] += other.differences[i];
        }
    }

    Counts counts() {
        return new Counts(differences);
    }
}
