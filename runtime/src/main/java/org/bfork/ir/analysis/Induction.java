package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.Facts;
import org.bfork.ir.Headroom;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * Finds the induction variables of one {@link LoopPath}, and from them how often the loop will take that path again.
 * Each cell must grow by an invariant, or be overwritten unread. Each test must then be invariant, or count towards 0
 * by one.
 *
 * <p>For example, on a path that does {@code [0] += -1; [1] += -1; [2] += 1} and finds cells 0 and 1 not 0, all three
 * are induction variables, and the trip count is {@code min([0], [1])}.
 */
final class Induction {
    private final LoopPath iteration;
    private final Op.Skip skip;
    /** The scratch cells, at the constants that every such iteration finds and leaves there. */
    private final SymbolicState scratch;
    /** What an iteration does to the other cells. */
    private final SymbolicState step;
    private boolean overBudget;

    private Induction(LoopPath iteration) {
        this.iteration = iteration;
        this.scratch = new SymbolicState(iteration.modulus, Facts.NONE, iteration.budget);
        this.step = new SymbolicState(iteration.modulus, Facts.NONE, iteration.budget);
        this.skip = new Op.Skip(iteration.loop.body().isStationary() ? null
                : iteration.range, findScratchCells(iteration, scratch),
                new ArrayList<>(), new ArrayList<>(), after(scratch, iteration.period), new ArrayList<>(),
                new ArrayList<>(), chargesOf(iteration));
    }

    private Charges chargesOf(LoopPath path) {
        return path.charges.isEmpty() ? Charges.NONE
                : Objects.requireNonNull(path.charges.map(path.width, factor -> after(scratch, factor)));
    }

    /** Analyses a path that has reached the end of the body. Returns null unless it repeats. */
    static @Nullable Induction of(LoopPath iteration) {
        if (iteration.shift != 0) {
            return null;
        }
        int counter = iteration.loop.offset();
        Polynomial next = iteration.state.valueOf(counter);
        if (!next.reads(counter) && iteration.period.isConstant()) {
            // A flag that each iteration works out anew says nothing at the start: what counts is the test at the end.
            iteration.nonzero.set(0, next);
        }
        Induction induction = new Induction(iteration);
        return induction.decide() ? induction : null;
    }

    SymbolicState state() {
        return iteration.state;
    }

    /** Whether the path depends on a condition in a value that no iteration of its kind can change. */
    boolean hasDecidedNeedlessly() {
        for (Polynomial condition : iteration.conditions) {
            if (!iteration.state.disturbs(condition)) {
                return true;
            }
        }
        return false;
    }

    Op.Skip skip() {
        return skip;
    }

    /** Whether the skip's steps are all that an iteration does. */
    boolean overwritesNothing() {
        return step.changedCells().length == skip.steps().size();
    }

    private boolean decide() {
        for (int cell : iteration.state.changedCells()) {
            if (!scratch.changes(cell)) {
                step.set(cell, after(scratch, iteration.state.valueOf(cell)));
            }
        }
        boolean repeats = findSteps();
        for (Polynomial test : iteration.zero) {
            repeats = repeats && addTest(after(scratch, test), false);
        }
        for (Polynomial test : iteration.nonzero) {
            repeats = repeats && addTest(after(scratch, test), true);
        }
        for (Polynomial headroom : iteration.headrooms) {
            repeats = repeats && addHeadroom(after(scratch, headroom));
        }
        // Every round must be counted as the same.
        repeats = repeats && !step.disturbs(skip.charges());
        return repeats && !overBudget && !skip.distances().isEmpty() && !step.disturbs(skip.period());
    }

    /** A cell that the iteration reads and leaves at a constant must hold it at the start too. Returns those tests. */
    private static List<Polynomial> findScratchCells(LoopPath iteration, SymbolicState scratch) {
        List<Polynomial> mustBeZero = new ArrayList<>();
        List<Polynomial> values = new ArrayList<>(iteration.zero);
        values.addAll(iteration.nonzero);
        values.addAll(iteration.headrooms);
        values.addAll(iteration.charges.factors());
        for (int cell : iteration.state.changedCells()) {
            values.add(iteration.state.valueOf(cell));
        }
        for (int cell : iteration.state.changedCells()) {
            Polynomial end = iteration.state.valueOf(cell);
            if (end.isConstant() && anyReads(values, cell)) {
                scratch.set(cell, end);
                mustBeZero.add(Polynomial.cell(cell).minus(end).reduced(iteration.modulus));
            }
        }
        return mustBeZero;
    }

    /**
     * Cells must grow by the same amount on each iteration, or be overwritten unread, which the last iteration will do.
     */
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

    /** A test must find the same on each iteration, or find a value that nears 0 by one per iteration. */
    private boolean addTest(Polynomial test, boolean isNonzero) {
        if (test.isConstant()) {
            return isNonzero == (test.constant() != 0);
        }
        Polynomial change = changeOf(test);
        if (change.isZero()) {
            addNew(isNonzero ? skip.nonzero() : skip.zero(), test);
            return true;
        }
        if (!iteration.period.isConstant()) {
            // Only the loop's own test, which comes first, is known to be made on each iteration of a round.
            addNew(skip.distances(), test);
            return isNonzero && test.sameAs(iteration.nonzero.getFirst())
                    && change.plus(skip.period()).reduced(iteration.modulus).isZero();
        }
        addNew(skip.distances(), test.times(-change.constant()).reduced(iteration.modulus));
        return isNonzero && change.isConstant() && Math.abs(change.constant()) == 1;
    }

    /** Headroom changes linearly, so it is enough in all iterations if it is in the first and the last. */
    private boolean addHeadroom(Polynomial headroom) {
        if (headroom.isNeverNegative() || isImplied(headroom)) {
            return true;
        }
        skip.headrooms().removeIf(other -> other.value().minus(headroom).isNeverNegative());
        skip.headrooms().add(new Headroom(headroom, changeOf(headroom)));
        return !headroom.isConstant() && !readsOverwritten(headroom);
    }

    /** Whether a headroom is at least another, or is one less than what a test finds not to be 0. */
    private boolean isImplied(Polynomial headroom) {
        for (Headroom other : skip.headrooms()) {
            if (headroom.minus(other.value()).isNeverNegative()) {
                return true;
            }
        }
        Polynomial oneMore = headroom.plus(Polynomial.ONE);
        return oneMore.isNeverNegative() && (oneMore.isIn(skip.nonzero()) || oneMore.isIn(skip.distances()));
    }

    private Polynomial changeOf(Polynomial value) {
        return after(step, value).minus(value).reduced(iteration.modulus);
    }

    /** A value after some assignments. If that cannot be worked out, the path counts as not repeating. */
    private Polynomial after(SymbolicState state, Polynomial value) {
        Polynomial result = state.evaluate(value);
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
