package org.bfork.syntax;

import java.util.BitSet;
import org.bfork.model.Dialect;
import org.bfork.model.Source;

/** Finds where a command stands in the text, from a bit for each character and the offset of every eighth command. */
final class TextIndex {
    private static final int COMMANDS_PER_SAMPLE = 8;

    private final int length;
    private final int found;
    private final BitSet commandOffsets;
    private final int[] samples;

    /** Of the first so many commands, which are all unless lenience has ended the program at a stray bracket. */
    TextIndex(Source source, Dialect dialect, int commands) {
        String text = source.text();
        this.length = text.length();
        this.commandOffsets = new BitSet(length);
        this.samples = new int[Math.ceilDiv(commands, COMMANDS_PER_SAMPLE)];
        int count = 0;
        for (int offset = source.start(); offset < length && count < commands; offset++) {
            if (Command.of(text.charAt(offset), dialect) != null) {
                commandOffsets.set(offset);
                if (count % COMMANDS_PER_SAMPLE == 0) {
                    samples[count / COMMANDS_PER_SAMPLE] = offset;
                }
                count++;
            }
        }
        this.found = count;
    }

    /** The end of the text, for a command that is not in it. */
    int offsetOf(int command) {
        if (command >= found) {
            return length;
        }
        int offset = samples[command / COMMANDS_PER_SAMPLE];
        for (int ahead = command % COMMANDS_PER_SAMPLE; ahead > 0; ahead--) {
            offset = commandOffsets.nextSetBit(offset + 1);
        }
        return offset;
    }
}
