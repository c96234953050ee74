package org.bfork.model;

import java.util.stream.LongStream;

/**
 * The cells and the pointer of a tape, which never change: what a run
 * {@linkplain RunOptions#withStartTape starts from}, or {@linkplain Result#finalTape() has left}. Two are equal
 * if their pointers and cells are. Only bfork implements this.
 */
public interface TapeImage {
    /** {@return a tape with these values from cell 0 on, and the pointer at cell 0} */
    static TapeImage of(long... cells) {
        return new ListedCells(cells.clone()).withPointer(0);
    }

    /** {@return the index of the current cell; negative where a tape has grown to the left} */
    long pointer();

    /** {@return the unsigned value of any cell} */
    long cell(long index);

    /** {@return the indexes of the cells that are not 0, in ascending order} */
    LongStream nonzeroCells();

    /** {@return the same cells with another {@link #pointer()}} */
    default TapeImage withPointer(long index) {
        return new TapeValue(this instanceof TapeValue value ? value.cells() : this, index);
    }
}
