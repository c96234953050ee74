package org.bfork.cli.profile;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bfork.model.Position;

/** Finds many positions in a text, without reading it from the start for each. */
final class Lines {
    private final String text;
    private final int[] starts;

    Lines(String text) {
        this.text = text;
        this.starts = IntStream.rangeClosed(0, text.length()).filter(i -> isStart(text, i)).toArray();
    }

    static boolean isStart(String text, int offset) {
        return offset == 0 || text.charAt(offset - 1) == '\n'
                || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset));
    }

    Position position(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Position(offset, line + 1, text.codePointCount(starts[line], offset) + 1);
    }
}
