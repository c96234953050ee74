package org.bfork.ir;

import org.jspecify.annotations.Nullable;

/** Gives a cell a value. */
public record Assign(int offset, Polynomial value) {
    static Assign add(int offset, Polynomial amount) {
        return new Assign(offset, Polynomial.cell(offset).plus(amount));
    }

    /** What this adds to the cell, or null if the new value is not the old one plus something else. */
    public @Nullable Polynomial increment() {
        if (!value.reads(offset)) {
            return null;
        }
        Polynomial difference = value.minus(Polynomial.cell(offset));
        return difference.reads(offset) ? null : difference;
    }
}
