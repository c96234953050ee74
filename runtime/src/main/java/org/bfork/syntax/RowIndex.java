package org.bfork.syntax;

/** Finds the row of a command in constant time, from a bit for each command and a count for each 64 of them. */
final class RowIndex {
    private static final int WORD_SHIFT = 6;

    private final long[] starts;
    private final int[] rowsBefore;

    /** Takes the bits that {@link #markStart} has set. */
    RowIndex(long[] starts) {
        this.starts = starts;
        this.rowsBefore = new int[starts.length];
        for (int word = 1; word < starts.length; word++) {
            rowsBefore[word] = rowsBefore[word - 1] + Long.bitCount(starts[word - 1]);
        }
    }

    /** Room for the bits of the commands up to this index. */
    static long[] startsUpTo(long index) {
        return new long[(int) (index >>> WORD_SHIFT) + 1];
    }

    static void markStart(long[] starts, int index) {
        starts[index >>> WORD_SHIFT] |= 1L << index;
    }

    int rowOf(int index) {
        int word = index >>> WORD_SHIFT;
        // The shift drops the bits of the later commands.
        return rowsBefore[word] + Long.bitCount(starts[word] << ~index) - 1;
    }

    boolean isStart(int index) {
        return (starts[index >>> WORD_SHIFT] & 1L << index) != 0;
    }

    int startOf(int row) {
        // The last word with no more rows before it than this one has.
        int word = 0;
        for (int step = Integer.highestOneBit(starts.length); step > 0; step /= 2) {
            word += word + step < starts.length && rowsBefore[word + step] <= row ? step : 0;
        }
        long bits = starts[word];
        for (int earlier = rowsBefore[word]; earlier < row; earlier++) {
            bits &= bits - 1;
        }
        return (word << WORD_SHIFT) + Long.numberOfTrailingZeros(bits);
    }

    /** The first command of the row that holds one. It takes time in proportion to the distance. */
    int startOfRowAt(int index) {
        int word = index >>> WORD_SHIFT;
        int last = index;
        long bits = starts[word] << ~index;
        while (bits == 0) {
            last = (word << WORD_SHIFT) - 1;
            bits = starts[--word];
        }
        return last - Long.numberOfLeadingZeros(bits);
    }
}
