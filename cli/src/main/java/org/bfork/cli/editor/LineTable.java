package org.bfork.cli.editor;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Goes between offsets in a text and places as both protocols count them: lines from 0, which end at CR, LF or CR LF,
 * and columns from 0 in UTF-16 units. bfork's own messages count columns in characters.
 */
public final class LineTable {
    private final String text;
    private final int[] starts;

    public LineTable(String text) {
        IntStream.Builder found = IntStream.builder().add(0);
        for (int offset = 0; offset < text.length(); offset++) {
            char character = text.charAt(offset);
            if (character == '\n' || (character == '\r' && !text.startsWith("\n", offset + 1))) {
                found.add(offset + 1);
            }
        }
        this.text = text;
        this.starts = found.build().toArray();
    }

    public int lines() {
        return starts.length;
    }

    public int line(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    public int column(int offset) {
        return offset - starts[line(offset)];
    }

    /** A column past the end of its line means that end, and a line past the last means the end of the text. */
    public int offset(int line, int column) {
        if (line < 0 || line >= starts.length) {
            return line < 0 ? 0 : text.length();
        }
        return starts[line] + Math.clamp(column, 0, end(line) - starts[line]);
    }

    /** Where one of the lines ends, before its line end. */
    public int end(int line) {
        if (line == starts.length - 1) {
            return text.length();
        }
        int next = starts[line + 1];
        return next - (text.startsWith("\r\n", next - 2) ? 2 : 1);
    }
}
