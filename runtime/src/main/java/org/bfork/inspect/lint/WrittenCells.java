package org.bfork.inspect.lint;

/**
 * The offsets of the cells that some code may write. Each operation takes constant time, at the price that offsets
 * which are a multiple of 64 apart count as one.
 */
final class WrittenCells {
    private long bits;

    void add(int offset) {
        bits |= Long.rotateLeft(1, offset);
    }

    /** Adds those of code that starts at an offset. */
    void addAll(WrittenCells inner, int offset) {
        bits |= Long.rotateLeft(inner.bits, offset);
    }

    boolean mayHold(int offset) {
        return (bits & Long.rotateLeft(1, offset)) != 0;
    }
}
