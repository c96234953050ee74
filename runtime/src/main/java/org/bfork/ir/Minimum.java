package org.bfork.ir;

import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * How far {@code sign * [cell] + addend}, which wraps and is unsigned, lies above {@code floor}, but at most
 * {@code bound}. With a bound of 1 it is a <em>condition</em>, 1 or 0. It lets a polynomial say what a branch would.
 *
 * @param sign 1 or -1, and always 1 for a test for 0
 * @param addend fits an int, and so does its negative
 */
public record Minimum(int cell, int sign, long addend, int floor, int bound) {
    /** The most that a floor and a bound add up to. It fits any cell, and a signed byte in an instruction. */
    public static final int MAX_CEILING = 127;

    /** A function of so few conditions is worth spelling out case by case. */
    private static final int MAX_COST_OF_CONDITIONS = 8;

    /** 1 if a cell is not 0, and else 0. */
    public static Minimum isNonzero(int cell) {
        return new Minimum(cell, 1, 0, 0, 1);
    }

    public boolean isCondition() {
        return bound == 1;
    }

    public boolean isZeroTest() {
        return bound == 1 && floor == 0;
    }

    /** The value above which nothing changes. */
    public int ceiling() {
        return floor + bound;
    }

    /** What is measured, if the cell holds this value. */
    public Polynomial argument(Polynomial ofCell) {
        return ofCell.times(sign).plus(addend);
    }

    /** What this comes to if the cell holds a value; null if that is too intricate to stand in a minimum. */
    public @Nullable Polynomial at(Polynomial ofCell, CellWidth width) {
        Polynomial value = argument(ofCell).reduced(width);
        if (value.isConstant()) {
            return Polynomial.of(measure(value.constant() & width.top()));
        }
        Term first = value.term(0);
        if (value.termCount() == 1 && first.isCell() && (first.factor() == 1 || first.factor() == -1)
                && value.constant() > Integer.MIN_VALUE && value.constant() <= Integer.MAX_VALUE) {
            int flip = isZeroTest() ? (int) first.factor() : 1;
            return Polynomial.of(new Minimum(first.cell(0), flip * (int) first.factor(),
                    width.signed(flip * value.constant()), floor, bound));
        }
        return ofCell.cost() <= MAX_COST_OF_CONDITIONS && !ofCell.isConstant() && ofCell.term(0).isCondition()
                ? byCases(ofCell, ofCell.term(0).minimum(0), width) : null;
    }

    /** The same for the cell at some distance. */
    public Minimum shifted(int distance) {
        return new Minimum(cell + distance, sign, addend, floor, bound);
    }

    long evaluate(CellWidth width, long ofCell) {
        return measure((sign * ofCell + addend) & width.top());
    }

    /** The sum of this and one that goes on where it ends, as one minimum and a constant; or null. */
    @Nullable Polynomial joinedWith(Minimum next) {
        if (cell != next.cell || ceiling() + next.ceiling() > MAX_CEILING) {
            return null;
        }
        // A test for 0 reads the same with either sign.
        int flip = isZeroTest() ? next.sign : 1;
        if (flip * sign == next.sign && flip * addend == next.addend && ceiling() == next.floor) {
            return Polynomial.of(new Minimum(cell, next.sign, next.addend, floor, bound + next.bound));
        }
        // Each condition fails for a range of values, and these two ranges meet.
        boolean meet = isCondition() && next.isCondition() && sign == next.sign && addend - ceiling() == next.addend;
        return meet ? Polynomial.of(new Minimum(cell, sign, addend, floor + next.ceiling(), 1)).plus(Polynomial.ONE)
                : null;
    }

    int order(Minimum other) {
        int order = cell != other.cell ? Integer.compare(cell, other.cell) : Long.compare(addend, other.addend);
        order = order != 0 ? order : floor - other.floor;
        return order != 0 ? order : sign * bound - other.sign * other.bound;
    }

    private @Nullable Polynomial byCases(Polynomial ofCell, Minimum condition, CellWidth width) {
        Polynomial ifNot = at(ofCell.given(condition, false), width);
        Polynomial ifSo = at(ofCell.given(condition, true), width);
        return ifNot == null || ifSo == null ? null : ifNot.plus(Polynomial.of(condition).times(ifSo.minus(ifNot)));
    }

    private long measure(long unsigned) {
        return unsigned < 0 ? bound : Math.clamp(unsigned - floor, 0, bound);
    }
}
