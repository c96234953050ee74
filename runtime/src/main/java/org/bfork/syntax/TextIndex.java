package org.bfork.syntax;

import org.bfork.model.Dialect;
import org.bfork.model.Source;

/** Finds where a command stands in the text, from a bit for each character and a count for each 64 of them. */
final class TextIndex {
    private static final int WORD_SHIFT = 6;

    private final int length;
    private final long[] commandBits;
    /** By word, and then the total. */
    private final int[] commandsBefore;

    /** Of the first so many commands, which are all unless lenience has ended the program at a stray bracket. */
    TextIndex(Source source, Dialect dialect, int commands) {
        String text = source.text();
        this.length = text.length();
        this.commandBits = new long[(length >>> WORD_SHIFT) + 1];
        this.commandsBefore = new int[commandBits.length + 1];
        int count = 0;
        for (int offset = source.start(); offset < length && count < commands; offset++) {
            if (Command.of(text.charAt(offset), dialect) != null) {
                commandBits[offset >>> WORD_SHIFT] |= 1L << offset;
                count++;
            }
        }
        for (int word = 0; word < commandBits.length; word++) {
            commandsBefore[word + 1] = commandsBefore[word] + Long.bitCount(commandBits[word]);
        }
    }

    /** The end of the text, for a command that is not in it. */
    int offsetOf(int command) {
        if (command >= commandsBefore[commandBits.length]) {
            return length;
        }
        int low = 0;
        int high = commandBits.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (commandsBefore[middle] <= command) {
                low = middle;
            } else {
                high = middle;
            }
        }
        long bit = Long.expand(1L << (command - commandsBefore[low]), commandBits[low]);
        return (low << WORD_SHIFT) + Long.numberOfTrailingZeros(bit);
    }
}
