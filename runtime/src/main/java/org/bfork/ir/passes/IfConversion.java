package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Minimum;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.analysis.SymbolicState;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a branch whose arms only assign by assignments that select, if that costs little more. For example,
 * {@code if [0]: [1] += 1; [0] = 0} becomes {@code [1] += ([0] != 0); [0] = 0}.
 *
 * <p>Most of what it selects between is equal when the cell is 0. So a test that moves a cell away and back comes to
 * one comparison, and a cascade such as {@code [-[-[-} to a {@link Minimum}.
 */
final class IfConversion {
    /** About what a branch costs, in reads and writes of cells, given that some are mispredicted. */
    private static final int BRANCH_COST = 6;
    private static final int MAX_COST = 24;

    /**
     * What stands for a branch.
     *
     * @param retest what ended the arm by testing the same cell again. It does nothing if that was 0, and so can follow
     *     the selection.
     */
    record Result(List<Op> ops, @Nullable Op retest) { }

    private final CellWidth width;
    private final boolean wraps;
    private final CompileBudget budget;

    IfConversion(CellWidth width, boolean wraps, CompileBudget budget) {
        this.width = width;
        this.wraps = wraps;
        this.budget = budget;
    }

    /** Returns null if the branch is better left as it is. */
    @Nullable Result convert(Op.If conditional, Facts facts) {
        List<Op> body = conditional.body().ops();
        List<Op> otherwise = conditional.otherwise().ops();
        Op retest = otherwise.isEmpty() && endsWithRetest(body, conditional.offset()) ? body.getLast() : null;
        List<Op> ops = convert(conditional.offset(), retest == null ? body : body.subList(0, body.size() - 1),
                otherwise, facts);
        return ops == null ? null : new Result(ops, retest);
    }

    /** A branch that counts stays inside: as a selection, it could exit at its test for a thread that went past. */
    private static boolean endsWithRetest(List<Op> body, int offset) {
        Op last = body.isEmpty() ? null : body.getLast();
        return (last instanceof Op.If inner && inner.offset() == offset && inner.otherwise().isEmpty()
                && !(body.getFirst() instanceof Op.Count))
                || (last instanceof Op.Loop loop && loop.offset() == offset && loop.body().isStationary());
    }

    private @Nullable List<Op> convert(int tested, List<Op> ifNonzero, List<Op> ifZero, Facts facts) {
        if (facts.find(tested) >= 0 || !onlyAssign(ifNonzero) || !onlyAssign(ifZero)) {
            return null;
        }
        SymbolicState nonzero = new SymbolicState(width, facts, budget);
        SymbolicState zero = new SymbolicState(width, facts.with(tested, 0), budget);
        SymbolicState selected = new SymbolicState(width, facts, budget);
        boolean followed = nonzero.applyAll(ifNonzero) && zero.applyAll(ifZero)
                && nonzero.cost() + zero.cost() <= MAX_COST
                && select(nonzero.changedCells(), tested, nonzero, zero, selected)
                && select(zero.changedCells(), tested, nonzero, zero, selected);
        if (!followed || selected.cost() > Math.min(MAX_COST, nonzero.cost() + zero.cost() + BRANCH_COST)
                || !selected.hasOrder()) {
            return null;
        }
        Op update = new Op.Update(selected.inOrder());
        if (ifNonzero.isEmpty() || !(ifNonzero.getFirst() instanceof Op.Count ofIteration)) {
            return List.of(update);
        }
        // The count of the iteration leaves at the test, which is right for both arms.
        Charges charges = selectCharges(tested, nonzero.charges(), zero.charges());
        return charges == null || !charges.isModest() ? null
                : List.of(new Op.Count(charges, ofIteration.sideExit()), update);
    }

    private @Nullable Charges selectCharges(int tested, Charges ifNonzero, Charges ifZero) {
        SymbolicState atZero = new SymbolicState(width, Facts.NONE.with(tested, 0), budget);
        Polynomial isNonzero = Polynomial.of(Minimum.isNonzero(tested));
        Charges simpler = ifNonzero.map(width, factor -> factor.substitute(new KnownNonzero(tested), budget));
        return simpler == null ? null : simpler.times(isNonzero, charge -> !vanishes(charge, atZero))
                .plus(ifZero.times(Polynomial.ONE.minus(isNonzero)));
    }

    private static boolean vanishes(Charge charge, SymbolicState under) {
        for (Polynomial factor : charge.factors()) {
            Polynomial value = under.evaluate(factor);
            if (value != null && value.isZero()) {
                return true;
            }
        }
        return false;
    }

    private static boolean onlyAssign(List<Op> ops) {
        boolean only = true;
        for (int i = 0; i < ops.size() && only; i++) {
            only = ops.get(i) instanceof Op.Update || ops.get(i) instanceof Op.Count;
        }
        return only;
    }

    /** Each cell gets its value for a cell that is not 0, and a correction for when it is. */
    private boolean select(int[] cells, int tested, SymbolicState nonzero, SymbolicState zero, SymbolicState selected) {
        SymbolicState atZero = new SymbolicState(width, Facts.NONE.with(tested, 0), budget);
        Polynomial isZero = Polynomial.ONE.minus(Polynomial.of(Minimum.isNonzero(tested)));
        for (int cell : cells) {
            Polynomial value = nonzero.valueOf(cell);
            value = value.hasMinimum() ? value.substitute(new KnownNonzero(tested), budget) : value;
            Polynomial correction = value == null ? null : atZero.evaluate(zero.valueOf(cell).minus(value));
            // Where cells do not wrap, later iterations read values as whole numbers, which a correction would spoil.
            if (value == null || correction == null || !(wraps || correction.isZero())) {
                return false;
            }
            selected.set(cell, value.plus(isZero.times(correction)).reduced(width).withMinimaJoined().reduced(width));
        }
        return true;
    }

    /** For a cell that is not 0, to be above k after a step towards 0 is to have been above k + 1. */
    private record KnownNonzero(int tested) implements Polynomial.Valuation {
        @Override
        public Polynomial valueOf(int offset) {
            return Polynomial.cell(offset);
        }

        @Override
        public Polynomial valueOf(Minimum minimum) {
            if (minimum.cell() != tested || minimum.ceiling() == Minimum.MAX_CEILING) {
                return Polynomial.of(minimum);
            }
            if (minimum.addend() == -1 || (minimum.isZeroTest() && minimum.addend() == 1)) {
                int sign = minimum.addend() == -1 ? minimum.sign() : -1;
                return Polynomial.of(new Minimum(tested, sign, 0, minimum.floor() + 1, minimum.bound()));
            }
            return minimum.isZeroTest() && minimum.addend() == 0 ? Polynomial.ONE : Polynomial.of(minimum);
        }
    }
}
