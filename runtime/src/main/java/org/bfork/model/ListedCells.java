package org.bfork.model;

import java.util.stream.LongStream;

/** A tape that is given as its values from cell 0 on. */
final class ListedCells implements TapeImage {
    private final long[] values;

    ListedCells(long[] values) {
        this.values = values;
    }

    @Override
    public long pointer() {
        return 0;
    }

    @Override
    public long cell(long index) {
        return index >= 0 && index < values.length ? values[(int) index] : 0;
    }

    @Override
    public LongStream nonzeroCells() {
        return LongStream.range(0, values.length).filter(index -> cell(index) != 0);
    }
}
