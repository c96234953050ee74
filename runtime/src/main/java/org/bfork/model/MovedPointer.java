package org.bfork.model;

import java.util.stream.LongStream;

/** The cells of another tape, with a pointer of its own. */
record MovedPointer(TapeImage cells, long pointer) implements TapeImage {
    @Override
    public long cell(long index) {
        return cells.cell(index);
    }

    @Override
    public LongStream nonzeroCells() {
        return cells.nonzeroCells();
    }
}
