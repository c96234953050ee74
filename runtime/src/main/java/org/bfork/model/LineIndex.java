package org.bfork.model;

/** Finds positions in a text in constant time, however long its lines are, from marks at regular distances. */
final class LineIndex {
    private static final int STRIDE = 256;

    private final String text;
    private final int[] lines;
    private final int[] columns;
    private int lastMark;

    LineIndex(String text) {
        this.text = text;
        this.lines = new int[text.length() / STRIDE + 1];
        this.columns = new int[lines.length];
        lines[0] = 1;
        columns[0] = 1;
    }

    /** Any thread. Sets marks only as far as it has been asked. */
    synchronized Position position(int offset) {
        while (lastMark < offset / STRIDE) {
            Position next = walk(lastMark, (lastMark + 1) * STRIDE);
            lastMark++;
            lines[lastMark] = next.line();
            columns[lastMark] = next.column();
        }
        return walk(offset / STRIDE, offset);
    }

    private Position walk(int mark, int offset) {
        int line = lines[mark];
        int column = columns[mark];
        for (int i = mark * STRIDE; i < offset; i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                column = 1;
            } else if (c < Character.MIN_LOW_SURROGATE || i == 0 || !Character.isSurrogatePair(text.charAt(i - 1), c)) {
                column++;
            }
        }
        return new Position(offset, line, column);
    }
}
