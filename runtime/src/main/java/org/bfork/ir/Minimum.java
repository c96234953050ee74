package org.bfork.ir;

import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * The lesser of {@code bound} and {@code sign * [cell] + addend}, which wraps and is unsigned. With a bound of 1 it is
 * a <em>condition</em>: 1 if that value is not 0, and else 0. It lets a polynomial say what a branch would.
 *
 * @param sign 1 or -1, and always 1 for a condition
 * @param addend fits an int, and so does its negative
 */
public record Minimum(int cell, int sign, long addend, int bound) {
    /** A function of so few conditions is worth spelling out case by case. */
    private static final int MAX_COST_OF_CONDITIONS = 8;

    /** The lesser of a value and a bound, or null if the value is too intricate to stand in a minimum. */
    public static @Nullable Polynomial of(Polynomial unreduced, int bound, CellWidth width) {
        Polynomial value = unreduced.reduced(width);
        if (value.isConstant()) {
            return Polynomial.of(lesser(value.constant() & width.top(), bound));
        }
        Term first = value.term(0);
        if (value.termCount() == 1 && first.isCell() && Math.abs(first.factor()) == 1
                && value.constant() > Integer.MIN_VALUE && value.constant() <= Integer.MAX_VALUE) {
            int flip = bound == 1 ? (int) first.factor() : 1;
            return Polynomial.of(new Minimum(first.cell(0), flip * (int) first.factor(),
                    width.signed(flip * value.constant()), bound));
        }
        return value.cost() <= MAX_COST_OF_CONDITIONS && first.isCondition()
                ? byCases(value, first.minimum(0), bound, width) : null;
    }

    public boolean isCondition() {
        return bound == 1;
    }

    /** What is compared with the bound, if the cell holds this value. */
    public Polynomial argument(Polynomial ofCell) {
        return ofCell.times(sign).plus(Polynomial.of(addend));
    }

    /** The same for the cell at some distance. */
    public Minimum shifted(int distance) {
        return new Minimum(cell + distance, sign, addend, bound);
    }

    long evaluate(CellWidth width, long ofCell) {
        return lesser((sign * ofCell + addend) & width.top(), bound);
    }

    int order(Minimum other) {
        int order = cell != other.cell ? Integer.compare(cell, other.cell) : Long.compare(addend, other.addend);
        return order != 0 ? order : Integer.compare(sign * bound, other.sign * other.bound);
    }

    private static @Nullable Polynomial byCases(Polynomial value, Minimum condition, int bound, CellWidth width) {
        Polynomial ifNot = of(value.given(condition, false), bound, width);
        Polynomial ifSo = of(value.given(condition, true), bound, width);
        return ifNot == null || ifSo == null ? null : ifNot.plus(Polynomial.of(condition).times(ifSo.minus(ifNot)));
    }

    private static long lesser(long unsigned, int bound) {
        return unsigned >= 0 && unsigned < bound ? unsigned : bound;
    }
}
