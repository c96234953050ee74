package org.bfork.syntax;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import org.bfork.model.Dialect;
import org.bfork.model.Source;

/**
 * All the brackets of a source that have no partner, as offsets in its text. The parser stops at the first.
 *
 * @param blanked the source with a space for each of them, which parses unless its loops nest too deep
 */
public record UnmatchedBrackets(BitSet stray, BitSet unclosed, Source blanked) {
    /** There are none where the dialect is lenient. */
    public static UnmatchedBrackets of(Source source, Dialect dialect) {
        BitSet stray = new BitSet();
        BitSet unclosed = new BitSet();
        if (dialect.lenientBrackets()) {
            return new UnmatchedBrackets(stray, unclosed, source);
        }
        char[] text = source.text().toCharArray();
        Arrays.fill(text, 0, source.start(), ' ');
        int depth = 0;
        for (int offset = 0; offset < text.length; offset++) {
            depth = match(text, offset, '[', ']', depth, stray);
        }
        depth = 0;
        for (int offset = text.length - 1; offset >= 0; offset--) {
            depth = match(text, offset, ']', '[', depth, unclosed);
        }
        return new UnmatchedBrackets(stray, unclosed, Source.of(source.name(), new String(text)));
    }

    /** The offset of the first, if there is one. Every stray bracket comes before any unclosed one. */
    public OptionalInt first() {
        return (stray.isEmpty() ? unclosed : stray).stream().findFirst();
    }

    /** Returns the depth after one character. */
    private static int match(char[] text, int offset, char inwards, char outwards, int depth, BitSet unmatched) {
        if (text[offset] != outwards) {
            return text[offset] == inwards ? depth + 1 : depth;
        }
        if (depth == 0) {
            unmatched.set(offset);
            text[offset] = ' ';
        }
        return Math.max(0, depth - 1);
    }
}
