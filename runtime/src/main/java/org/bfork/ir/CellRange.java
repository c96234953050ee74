package org.bfork.ir;

/** The offsets from {@code low} to {@code high}, both included. */
public record CellRange(int low, int high) {
    /** Code names no cell further from its pointer than twice this, which keeps every address from overflowing. */
    public static final int MAX_OFFSET = 1 << 24;

    public static CellRange of(int offset) {
        return new CellRange(offset, offset);
    }

    public boolean contains(int offset) {
        return offset >= low && offset <= high;
    }

    public CellRange including(int offset) {
        return contains(offset) ? this : hull(of(offset));
    }

    public CellRange hull(CellRange other) {
        return new CellRange(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** What two ranges have in common. If that is nothing, it contains no offset. */
    public CellRange common(CellRange other) {
        return new CellRange(Math.max(low, other.low), Math.min(high, other.high));
    }

    public CellRange shifted(int distance) {
        return new CellRange(low + distance, high + distance);
    }
}
