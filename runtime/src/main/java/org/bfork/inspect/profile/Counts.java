package org.bfork.inspect.profile;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How often each command ran: an immutable value, stored as plateaus of neighbours with the same count. */
public final class Counts {
    private final int[] starts;
    private final long[] heights;
    private final long[] sumsBefore;

    /** Takes how each count differs from the one before. The last difference brings the count back to 0. */
    Counts(long[] differences) {
        starts = IntStream.range(0, differences.length).filter(i -> i == 0 || differences[i] != 0).toArray();
        heights = new long[starts.length];
        sumsBefore = new long[starts.length];
        heights[0] = differences[0];
        for (int i = 1; i < starts.length; i++) {
            heights[i] = heights[i - 1] + differences[starts[i]];
            sumsBefore[i] = sumsBefore[i - 1] + heights[i - 1] * (starts[i] - starts[i - 1]);
        }
    }

    /** How often one command ran. */
    public long at(int command) {
        return heights[plateauOf(command)];
    }

    /** The sum of the counts from {@code from} up to, but not including, {@code to}. */
    public long sum(int from, int to) {
        return sumBefore(to) - sumBefore(from);
    }

    public long total() {
        return sumsBefore[starts.length - 1];
    }

    public long highest() {
        return Arrays.stream(heights).max().orElseThrow();
    }

    /** The first command of each plateau, in order. */
    public int[] plateaus() {
        return starts.clone();
    }

    private long sumBefore(int command) {
        int plateau = plateauOf(command);
        return sumsBefore[plateau] + heights[plateau] * (command - starts[plateau]);
    }

    private int plateauOf(int command) {
        int found = Arrays.binarySearch(starts, command);
        return found >= 0 ? found : -found - 2;
    }
}
