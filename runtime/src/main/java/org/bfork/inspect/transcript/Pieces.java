package org.bfork.inspect.transcript;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** Some entries of a transcript, sorted into pieces. A piece is one thread's, and is shown with nothing in between. */
final class Pieces {
    private static final int POSITION_BITS = Integer.numberOfTrailingZeros(Transcript.CAPACITY);

    /** For each entry its piece's rank, and in the low bits its position. */
    private final long[] sorted;
    private final IntPredicate mayGoOn;

    /**
     * @param ranks for each entry, the place of its piece among the others
     * @param mayGoOn whether a thread's next byte would join the piece of the entry at a position
     */
    Pieces(long[] ranks, IntPredicate mayGoOn) {
        this.sorted = new long[ranks.length];
        Arrays.setAll(sorted, position -> ranks[position] << POSITION_BITS | position);
        Arrays.sort(sorted);
        this.mayGoOn = mayGoOn;
    }

    /** The pieces of {@link Order#LINES}. */
    static Pieces lines(long[] entries) {
        Map<Long, Integer> lineStarts = new HashMap<>();
        long[] ranks = new long[entries.length];
        for (int position = 0; position < entries.length; position++) {
            long thread = Entry.thread(entries[position]);
            lineStarts.putIfAbsent(thread, position);
            ranks[position] = lineStarts.getOrDefault(thread, position);
            if (Entry.endsLine(entries[position])) {
                lineStarts.remove(thread);
            }
        }
        return new Pieces(ranks, position -> !Entry.endsLine(entries[position]));
    }

    /** The position of the entry that is shown at a place. */
    int positionAt(int place) {
        return (int) (sorted[place] & (Transcript.CAPACITY - 1));
    }

    /** Whether the next byte of the thread would come between this place and the next. */
    boolean hasGapAfter(int place) {
        return place + 1 < sorted.length && sorted[place] >> POSITION_BITS != sorted[place + 1] >> POSITION_BITS
                && mayGoOn.test(positionAt(place));
    }
}
