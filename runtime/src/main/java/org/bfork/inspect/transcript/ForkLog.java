package org.bfork.inspect.transcript;

import java.util.Arrays;

/**
 * Who has forked whom, and when, which puts a transcript into the order of the serial run.
 *
 * <p>Forks cut a thread's life into stretches. The fork of thread n ends one of its parent's, and begins two: number
 * 2n is the child's first, and 2n + 1 the parent's next. In the serial run they follow the ended one, in that order.
 * So after {@code YY}, where 1 has forked 2 and 3, and 2 has forked 4, the order is 2, 4, 8, 9, 5, 6, 7.
 */
final class ForkLog {
    /** Later threads come after all of these, by their numbers. That still puts a parent before its child. */
    static final int MAX_THREADS = 1 << 16;

    private static final int FIRST_STRETCH = 2;

    /** By the child's number, like the next. */
    private int[] parents = new int[2];
    /** How many entries the transcript had had. */
    private long[] times = new long[2];
    private int threads = 1;

    ForkLog() {
    }

    ForkLog(ForkLog original) {
        this.parents = original.parents.clone();
        this.times = original.times.clone();
        this.threads = original.threads;
    }

    /** The child has the next number. */
    void add(long parent, long time) {
        if (threads == MAX_THREADS) {
            return;
        }
        if (++threads == parents.length) {
            parents = Arrays.copyOf(parents, Math.min(2 * threads, MAX_THREADS + 1));
            times = Arrays.copyOf(times, parents.length);
        }
        parents[threads] = (int) parent;
        times[threads] = time;
    }

    int footprint() {
        return (Integer.BYTES + Long.BYTES) * parents.length;
    }

    /** The pieces of {@link Order#THREADS}, for entries of which the first was made at a given time. */
    Pieces stretches(long[] entries, long firstTime) {
        int[] current = new int[threads + 1];
        int[] successors = new int[2 * threads + 2];
        int[] stretches = new int[entries.length];
        current[1] = FIRST_STRETCH;
        int child = 2;
        for (int position = 0; position <= entries.length; position++) {
            for (; child <= threads && times[child] <= firstTime + position; child++) {
                int ended = current[parents[child]];
                successors[2 * child + 1] = successors[ended];
                successors[2 * child] = 2 * child + 1;
                successors[ended] = 2 * child;
                current[child] = 2 * child;
                current[parents[child]] = 2 * child + 1;
            }
            if (position < entries.length && Entry.thread(entries[position]) <= threads) {
                stretches[position] = current[(int) Entry.thread(entries[position])];
            }
        }
        int[] stretchRanks = ranks(successors);
        long[] ranks = new long[entries.length];
        Arrays.setAll(ranks, position -> stretches[position] == 0
                ? successors.length + Entry.thread(entries[position]) : stretchRanks[stretches[position]]);
        return new Pieces(ranks, position ->
                stretches[position] == 0 || stretches[position] == current[(int) Entry.thread(entries[position])]);
    }

    private static int[] ranks(int[] successors) {
        int[] ranks = new int[successors.length];
        int rank = 0;
        for (int stretch = FIRST_STRETCH; stretch != 0; stretch = successors[stretch]) {
            ranks[stretch] = rank++;
        }
        return ranks;
    }
}
