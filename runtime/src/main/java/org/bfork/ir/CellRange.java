package org.bfork.ir;

/** The offsets from {@code low} to {@code high}, both included. */
public record CellRange(int low, int high) {
    /** Code names no cell further from its pointer than twice this, which keeps every address from overflowing. */
    public static final int MAX_OFFSET = 1 << 24;

    public static CellRange of(int offset) {
        return new CellRange(offset, offset);
    }

    public CellRange including(int offset) {
        return offset >= low && offset <= high ? this : hull(of(offset));
    }

    public CellRange hull(CellRange other) {
        return new CellRange(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** What two reaches that overlap have in common. */
    public CellRange common(CellRange other) {
        return new CellRange(Math.max(low, other.low), Math.min(high, other.high));
    }

    public CellRange shifted(int distance) {
        return new CellRange(low + distance, high + distance);
    }
}
