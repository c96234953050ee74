package org.bfork.ir;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A factor times a product of cells and minima, of which there is at least one. */
public final class Term {
    private static final int[] NO_CELLS = {};
    private static final Minimum[] NO_MINIMA = {};

    private final long factor;
    /** Both in ascending order. */
    private final int[] cells;
    private final Minimum[] minima;

    Term(int[] cells) {
        this(1, cells, NO_MINIMA);
    }

    Term(Minimum minimum) {
        this(1, NO_CELLS, new Minimum[] {minimum});
    }

    private Term(long factor, int[] cells, Minimum[] minima) {
        this.factor = factor;
        this.cells = cells;
        this.minima = minima;
    }

    /** The cells that several terms read, one after another. */
    static int[] cellsOf(Term[] terms) {
        if (terms.length == 1 && terms[0].minima.length == 0) {
            return terms[0].cells;
        }
        int count = 0;
        for (Term term : terms) {
            count += term.cells.length + term.minima.length;
        }
        int[] all = new int[count];
        int next = 0;
        for (Term term : terms) {
            for (int cell : term.cells) {
                all[next++] = cell;
            }
            for (Minimum minimum : term.minima) {
                all[next++] = minimum.cell();
            }
        }
        return all;
    }

    public long factor() {
        return factor;
    }

    /** How many cells are multiplied. */
    public int degree() {
        return cells.length;
    }

    public int cell(int index) {
        return cells[index];
    }

    public int minimumCount() {
        return minima.length;
    }

    public Minimum minimum(int index) {
        return minima[index];
    }

    /** Whether it is a multiple of one cell. */
    public boolean isCell() {
        return cells.length == 1 && minima.length == 0;
    }

    /** Whether it is a multiple of one minimum. */
    public boolean isMinimum() {
        return cells.length == 0 && minima.length == 1;
    }

    /** Whether it is a multiple of conditions alone. */
    boolean isCondition() {
        boolean all = cells.length == 0;
        for (Minimum minimum : minima) {
            all &= minimum.isCondition();
        }
        return all;
    }

    Term withFactor(long other) {
        return other == factor ? this : new Term(other, cells, minima);
    }

    /** The index of a minimum, or -1. */
    int find(Minimum minimum) {
        for (int i = 0; i < minima.length; i++) {
            if (minima[i].order(minimum) == 0) {
                return i;
            }
        }
        return -1;
    }

    /** Leaves out a minimum; null if only the factor remains. */
    @Nullable Term without(int index) {
        Minimum[] rest = Arrays.copyOf(minima, minima.length - 1);
        System.arraycopy(minima, index + 1, rest, index, rest.length - index);
        return cells.length + rest.length == 0 ? null : new Term(factor, cells, rest);
    }

    Term times(Term other) {
        int[] both = Arrays.copyOf(cells, cells.length + other.cells.length);
        System.arraycopy(other.cells, 0, both, cells.length, other.cells.length);
        Arrays.sort(both);
        return new Term(factor * other.factor, both, mergeMinima(other.minima, both));
    }

    /** Orders terms by all but their factors. */
    int order(Term other) {
        if (minima.length != other.minima.length || cells.length != other.cells.length) {
            return minima.length != other.minima.length ? minima.length - other.minima.length
                    : cells.length - other.cells.length;
        }
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] != other.cells[i]) {
                return Integer.compare(cells[i], other.cells[i]);
            }
        }
        int order = 0;
        for (int i = 0; i < minima.length && order == 0; i++) {
            order = minima[i].order(other.minima[i]);
        }
        return order;
    }

    /** A condition adds nothing to itself, or to the cell that it finds not to be 0. */
    private Minimum[] mergeMinima(Minimum[] others, int[] withCells) {
        Minimum[] merged = new Minimum[minima.length + others.length];
        int count = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < minima.length || theirs < others.length) {
            boolean takesMine = theirs == others.length
                    || (mine < minima.length && minima[mine].order(others[theirs]) <= 0);
            Minimum next = takesMine ? minima[mine++] : others[theirs++];
            boolean redundant = next.isCondition() && ((count > 0 && merged[count - 1].order(next) == 0)
                    || (next.isZeroTest() && next.addend() == 0
                            && Arrays.binarySearch(withCells, next.cell()) >= 0));
            if (!redundant) {
                merged[count++] = next;
            }
        }
        return count == 0 ? NO_MINIMA : Arrays.copyOf(merged, count);
    }
}
