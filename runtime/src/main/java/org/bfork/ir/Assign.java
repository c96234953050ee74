package org.bfork.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a cell a value. */
public record Assign(int offset, Polynomial value) {
    public static Assign add(int offset, Polynomial amount) {
        return new Assign(offset, Polynomial.cell(offset).plus(amount));
    }

    /** How many reads and writes of cells these take. */
    public static int cost(List<Assign> assigns) {
        int cost = 0;
        for (int i = 0; i < assigns.size(); i++) {
            cost += 1 + assigns.get(i).value().cost();
        }
        return cost;
    }

    /** Whether it sets the cell to a constant, or adds one. */
    public boolean isByConstant() {
        return value.isConstant() || (value.isCellPlusConstant() && value.reads(offset));
    }

    /** For {@code [1] = [1] + x}, where x does not read {@code [1]}: that x. For any other value, null. */
    public @Nullable Polynomial increment() {
        if (!value.reads(offset)) {
            return null;
        }
        if (value.isCellPlusConstant()) {
            return Polynomial.of(value.constant());
        }
        Polynomial difference = value.minus(Polynomial.cell(offset));
        return difference.reads(offset) ? null : difference;
    }
}
