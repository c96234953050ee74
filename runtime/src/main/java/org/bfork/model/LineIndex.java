package org.bfork.model;

/** Finds positions in a text in constant time, however long its lines are, from marks at regular distances. */
final class LineIndex {
    private static final int STRIDE = 256;

    private final String text;
    private final int[] lines;
    private final int[] columns;

    LineIndex(String text) {
        this.text = text;
        this.lines = new int[text.length() / STRIDE + 1];
        this.columns = new int[lines.length];
        lines[0] = 1;
        columns[0] = 1;
        for (int mark = 1; mark < lines.length; mark++) {
            Position position = walk(mark - 1, mark * STRIDE);
            lines[mark] = position.line();
            columns[mark] = position.column();
        }
    }

    Position position(int offset) {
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
