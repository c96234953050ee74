package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.Facts;
import org.bfork.ir.Margin;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.jspecify.annotations.Nullable;

/** Decides whether a {@link LoopPath} through a loop leads to more like it, and to how many. */
final class Steadiness {
    private final LoopPath pass;
    private final Op.Skip skip;
    /** The scratch cells, at the constants that every such pass finds and leaves there. */
    private final Effect scratch;
    /** What a pass does to the other cells. */
    private final Effect step;
    private boolean overBudget;

    private Steadiness(LoopPath pass) {
        this.pass = pass;
        this.scratch = new Effect(pass.modulus, Facts.NONE, pass.budget);
        this.step = new Effect(pass.modulus, Facts.NONE, pass.budget);
        this.skip = new Op.Skip(pass.loop.body().stays() ? null : pass.reach, findScratchCells(pass, scratch),
                new ArrayList<>(), new ArrayList<>(), after(scratch, pass.period), new ArrayList<>(),
                new ArrayList<>(), chargesOf(pass));
    }

    private Charges chargesOf(LoopPath path) {
        return path.charges.isEmpty() ? Charges.NONE
                : Objects.requireNonNull(path.charges.map(path.width, factor -> after(scratch, factor)));
    }

    /** For a pass that has reached the end of the body: its steadiness, or null if it has none. */
    static @Nullable Steadiness of(LoopPath pass) {
        if (pass.shift != 0) {
            return null;
        }
        int counter = pass.loop.offset();
        Polynomial next = pass.effect.valueOf(counter);
        if (!next.reads(counter) && pass.period.isConstant()) {
            // A flag that each pass works out anew says nothing at the start: what counts is the test at the end.
            pass.nonzero.set(0, next);
        }
        Steadiness steadiness = new Steadiness(pass);
        return steadiness.decide() ? steadiness : null;
    }

    Effect effect() {
        return pass.effect;
    }

    /** Whether the path depends on a condition in a value that no pass of its kind can change. */
    boolean hasDecidedNeedlessly() {
        for (Polynomial condition : pass.conditions) {
            if (!pass.effect.disturbs(condition)) {
                return true;
            }
        }
        return false;
    }

    Op.Skip skip() {
        return skip;
    }

    /** Whether the skip's steps are all that a pass does. */
    boolean overwritesNothing() {
        return step.changedCells().length == skip.steps().size();
    }

    private boolean decide() {
        for (int cell : pass.effect.changedCells()) {
            if (!scratch.changes(cell)) {
                step.set(cell, after(scratch, pass.effect.valueOf(cell)));
            }
        }
        boolean steady = findSteps();
        for (Polynomial test : pass.zero) {
            steady = steady && addTest(after(scratch, test), false);
        }
        for (Polynomial test : pass.nonzero) {
            steady = steady && addTest(after(scratch, test), true);
        }
        for (Polynomial margin : pass.margins) {
            steady = steady && addMargin(after(scratch, margin));
        }
        // Every round must be counted as the same.
        steady = steady && !step.disturbs(skip.charges());
        return steady && !overBudget && !skip.distances().isEmpty() && !step.disturbs(skip.period());
    }

    /** A cell that the pass reads and leaves at a constant must hold it at the start too. Returns those tests. */
    private static List<Polynomial> findScratchCells(LoopPath pass, Effect scratch) {
        List<Polynomial> mustBeZero = new ArrayList<>();
        List<Polynomial> values = new ArrayList<>(pass.zero);
        values.addAll(pass.nonzero);
        values.addAll(pass.margins);
        values.addAll(pass.charges.factors());
        for (int cell : pass.effect.changedCells()) {
            values.add(pass.effect.valueOf(cell));
        }
        for (int cell : pass.effect.changedCells()) {
            Polynomial end = pass.effect.valueOf(cell);
            if (end.isConstant() && anyReads(values, cell)) {
                scratch.set(cell, end);
                mustBeZero.add(Polynomial.cell(cell).minus(end).reduced(pass.modulus));
            }
        }
        return mustBeZero;
    }

    /** Cells must grow by the same amount on each pass, or be overwritten unread, which the last pass will do. */
    private boolean findSteps() {
        for (int cell : step.changedCells()) {
            Polynomial value = step.valueOf(cell);
            Polynomial increment = new Assign(cell, value).increment();
            if (increment == null ? value.reads(cell) || readsOverwritten(value) : step.disturbs(increment)) {
                return false;
            }
            if (increment != null) {
                skip.steps().add(new Assign(cell, increment));
            }
        }
        return true;
    }

    private boolean readsOverwritten(Polynomial value) {
        for (int cell : value.cells()) {
            if (!step.valueOf(cell).reads(cell)) {
                return true;
            }
        }
        return false;
    }

    /** A test must find the same on each pass, or find a value that nears 0 by one per pass. */
    private boolean addTest(Polynomial test, boolean isNonzero) {
        if (test.isConstant()) {
            return isNonzero == (test.constant() != 0);
        }
        Polynomial change = changeOf(test);
        if (change.isZero()) {
            addNew(isNonzero ? skip.nonzero() : skip.zero(), test);
            return true;
        }
        if (!pass.period.isConstant()) {
            // Only the loop's own test, which comes first, is known to be made on each pass of a round.
            addNew(skip.distances(), test);
            return isNonzero && test.sameAs(pass.nonzero.getFirst())
                    && change.plus(skip.period()).reduced(pass.modulus).isZero();
        }
        addNew(skip.distances(), test.times(-change.constant()).reduced(pass.modulus));
        return isNonzero && change.isConstant() && Math.abs(change.constant()) == 1;
    }

    /** A margin changes by the same on each pass, so it holds on all if it holds on the first and the last. */
    private boolean addMargin(Polynomial margin) {
        if (margin.isNeverNegative() || isImplied(margin)) {
            return true;
        }
        skip.margins().removeIf(other -> other.value().minus(margin).isNeverNegative());
        skip.margins().add(new Margin(margin, changeOf(margin)));
        return !margin.isConstant() && !readsOverwritten(margin);
    }

    /** Whether a margin is at least another, or is one less than what a test finds not to be 0. */
    private boolean isImplied(Polynomial margin) {
        for (Margin other : skip.margins()) {
            if (margin.minus(other.value()).isNeverNegative()) {
                return true;
            }
        }
        Polynomial oneMore = margin.plus(Polynomial.ONE);
        return oneMore.isNeverNegative() && (oneMore.isIn(skip.nonzero()) || oneMore.isIn(skip.distances()));
    }

    private Polynomial changeOf(Polynomial value) {
        return after(step, value).minus(value).reduced(pass.modulus);
    }

    /** A value after an effect. If that cannot be worked out, the pass counts as not steady whatever follows. */
    private Polynomial after(Effect effect, Polynomial value) {
        Polynomial result = effect.evaluate(value);
        overBudget |= result == null;
        return result == null ? value : result;
    }

    private static boolean anyReads(List<Polynomial> values, int cell) {
        for (Polynomial value : values) {
            if (value.reads(cell)) {
                return true;
            }
        }
        return false;
    }

    private static void addNew(List<Polynomial> values, Polynomial value) {
        if (!value.isIn(values)) {
            values.add(value);
        }
    }
}
