package org.bfork.ir;

import java.util.AbstractList;
import java.util.Objects;

/**
 * The assignments that take back the first additions of a loop that adds multiples of its counter to other cells. Each
 * addition has a side exit with such a list, and few are ever taken. So the lists share two arrays, and make an
 * assignment only when it is asked for.
 */
public final class UndoList extends AbstractList<Assign> {
    private final int counter;
    private final int[] cells;
    private final long[] factors;
    private final int size;

    /** Adds to each of the first cells its factor times the counter. The arrays must not change. */
    public UndoList(int counter, int[] cells, long[] factors, int size) {
        this.counter = counter;
        this.cells = cells;
        this.factors = factors;
        this.size = size;
    }

    @Override
    public Assign get(int index) {
        int cell = cells[Objects.checkIndex(index, size)];
        return new Assign(cell, Polynomial.cell(cell).plus(Polynomial.cell(counter), factors[index]));
    }

    /** As {@link Effects#assigns}, without making the assignments. */
    void declare(Effects effects) {
        effects.reads(counter);
        for (int i = 0; i < size; i++) {
            effects.reads(cells[i]);
            effects.writes(cells[i]);
        }
    }

    @Override
    public int size() {
        return size;
    }
}
