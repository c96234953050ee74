package org.bfork.ir;

import java.util.Arrays;

/** A factor times the product of one or more cells. */
public final class Term {
    private final long factor;
    /** In ascending order. */
    private final int[] cells;

    Term(long factor, int... cells) {
        this.factor = factor;
        this.cells = cells;
    }

    /** The cells of several terms, one after another. */
    static int[] cellsOf(Term[] terms) {
        if (terms.length == 1) {
            return terms[0].cells;
        }
        int count = 0;
        for (Term term : terms) {
            count += term.cells.length;
        }
        int[] all = new int[count];
        int next = 0;
        for (Term term : terms) {
            for (int cell : term.cells) {
                all[next++] = cell;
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

    Term withFactor(long other) {
        return other == factor ? this : new Term(other, cells);
    }

    Term times(Term other) {
        int[] both = Arrays.copyOf(cells, cells.length + other.cells.length);
        System.arraycopy(other.cells, 0, both, cells.length, other.cells.length);
        Arrays.sort(both);
        return new Term(factor * other.factor, both);
    }

    /** Orders terms by their cells alone. */
    int compareCells(Term other) {
        int shared = Math.min(cells.length, other.cells.length);
        for (int i = 0; i < shared; i++) {
            if (cells[i] != other.cells[i]) {
                return Integer.compare(cells[i], other.cells[i]);
            }
        }
        return Integer.compare(cells.length, other.cells.length);
    }
}
