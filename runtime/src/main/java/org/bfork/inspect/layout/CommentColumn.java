package org.bfork.inspect.layout;

/**
 * Side comments that stood one below the other, and are to stay so. They move as far as the least moved of their lines,
 * and further if code would run into them.
 */
final class CommentColumn {
    /** A column goes on across this many lines that have nothing in it. */
    private static final int MAX_INTERRUPTION = 12;

    private final int column;
    private int leastShift = Integer.MAX_VALUE;
    private int leastColumn;
    private boolean hasMoved;
    private int lastLine;
    /** The last line whose comment is set apart, or -1. Without one, the comments are in line by chance. */
    private int lastSetApart = -1;

    CommentColumn(int column) {
        this.column = column;
    }

    /** Adds a comment whose line is to get this indentation. */
    void add(SideComment comment, int lineNumber, int indent) {
        int shift = indent - comment.line().indent();
        leastShift = Math.min(leastShift, shift);
        leastColumn = Math.max(leastColumn, comment.endOfCode(indent) + (comment.isSetApart() ? 2 : 1));
        hasMoved |= shift != 0;
        lastLine = lineNumber;
        lastSetApart = comment.isSetApart() ? lineNumber : lastSetApart;
    }

    /** Whether a side comment on this line would belong to it. */
    boolean reaches(int lineNumber) {
        return lineNumber - lastLine <= MAX_INTERRUPTION;
    }

    /** Whether a comment that is alone on this line would belong to it. */
    boolean isContinuedAt(int lineNumber) {
        return isMeant() && lineNumber - lastSetApart <= MAX_INTERRUPTION;
    }

    boolean isMeant() {
        return lastSetApart >= 0;
    }

    int newColumn() {
        return hasMoved ? Math.max(column + leastShift, leastColumn) : column;
    }
}
