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
        return LongStream.iterate(nonzeroFrom(0), index -> index < values.length, index -> nonzeroFrom(index + 1));
    }

    private long nonzeroFrom(long first) {
        int index = (int) first;
        while (index < values.length && values[index] == 0) {
            index++;
        }
        return index;
    }
}
