package org.bfork.engine;

/**
 * What unoptimised code counts of each loop, in an array that machine code can change in place. A loop's counter
 * overflows into its sign once the loop has cost about as much time as optimising it would. Threads count without a
 * lock: a lost count only delays a decision.
 */
public final class LoopCounters {
    private static final int WEIGHT_PER_COMMAND = 4;
    /** An iteration of a longer loop takes longer, but so does optimising it. This fits an instruction's one byte. */
    private static final int MOST_WEIGHT = 124;

    /** By row: the counter at a {@code [}, and at a {@code ]} whether it has ever led to another iteration. */
    private final short[] byRow;

    public LoopCounters(int rows) {
        this.byRow = new short[rows];
    }

    /** What an iteration in baseline code adds, through a loop whose brackets are so many commands apart. */
    public static int weightOfIteration(int length) {
        return WEIGHT_PER_COMMAND * Math.min(length, MOST_WEIGHT / WEIGHT_PER_COMMAND);
    }

    public short[] array() {
        return byRow;
    }

    /** Adds to a counter, and returns whether the counter has overflowed, now or before. */
    public boolean add(int openRow, int weight) {
        short count = byRow[openRow];
        if (count >= 0) {
            count = (short) (count + weight);
            byRow[openRow] = count;
        }
        return count < 0;
    }

    /** From 0 to 2^15, at which it overflows, and a little beyond. */
    public int count(int openRow) {
        return Short.toUnsignedInt(byRow[openRow]);
    }

    public boolean hasOverflowed(int openRow) {
        return byRow[openRow] < 0;
    }

    /** Lets a counter that has overflowed count from the start. It still shows that its loop has run. */
    public void restart(int openRow) {
        byRow[openRow] = 1;
    }

    /** Sets a counter so that this much more can be added without an overflow, which must be less than 2^15. */
    public void leaveRoom(int openRow, int weight) {
        byRow[openRow] = (short) (Short.MAX_VALUE - weight);
    }

    public void noteRepeat(int closeRow) {
        if (byRow[closeRow] == 0) {
            byRow[closeRow] = 1;
        }
    }

    public boolean hasRepeated(int closeRow) {
        return byRow[closeRow] != 0;
    }
}
