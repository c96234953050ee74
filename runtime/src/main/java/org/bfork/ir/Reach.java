package org.bfork.ir;

/** The offsets from {@code low} to {@code high}, both included. */
public record Reach(int low, int high) {
    /** Code names no cell further from its pointer than twice this, which keeps every address from overflowing. */
    public static final int MAX_OFFSET = 1 << 24;

    public static Reach of(int offset) {
        return new Reach(offset, offset);
    }

    public Reach including(int offset) {
        return offset >= low && offset <= high ? this : hull(of(offset));
    }

    public Reach hull(Reach other) {
        return new Reach(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** What two reaches that overlap have in common. */
    public Reach common(Reach other) {
        return new Reach(Math.max(low, other.low), Math.min(high, other.high));
    }

    public Reach shifted(int distance) {
        return new Reach(low + distance, high + distance);
    }
}
