package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** One way through a loop's body: what its tests find, and what it does, in terms of the cells at its start. */
final class SteadyPath {
    private final CellWidth width;
    private final Effect effect;
    private final List<Polynomial> zero;
    private final List<Polynomial> nonzero;
    private Reach reach;
    private int shift;

    SteadyPath(CellWidth width, int counter) {
        this.width = width;
        this.effect = new Effect(width, Facts.NONE);
        this.zero = new ArrayList<>();
        this.nonzero = new ArrayList<>(List.of(Polynomial.cell(counter)));
        this.reach = Reach.of(counter);
    }

    SteadyPath(SteadyPath original) {
        this.width = original.width;
        this.effect = new Effect(original.effect);
        this.zero = new ArrayList<>(original.zero);
        this.nonzero = new ArrayList<>(original.nonzero);
        this.reach = original.reach;
        this.shift = original.shift;
    }

    SteadyPath move(int distance) {
        shift += distance;
        return this;
    }

    SteadyPath touch(Reach cells) {
        reach = reach.hull(cells.shifted(shift));
        return this;
    }

    /** Returns false if the path has become too hard to follow. */
    boolean update(List<Assign> assigns) {
        List<Assign> moved = new ArrayList<>();
        for (Assign assign : assigns) {
            moved.add(new Assign(assign.offset() + shift,
                    assign.value().substitute(offset -> Polynomial.cell(offset + shift))));
        }
        return effect.apply(moved);
    }

    /** Notes the outcome of a test. Returns false if it cannot come out that way. */
    boolean assume(int offset, boolean isNonzero) {
        touch(Reach.of(offset));
        Polynomial value = effect.valueOf(offset + shift);
        if (value.isConstant()) {
            return isNonzero == (value.constant() != 0);
        }
        addNew(isNonzero ? nonzero : zero, value);
        return !contains(isNonzero ? zero : nonzero, value);
    }

    /** At the end of the body: how to skip passes like this one, or null if the next would not be like it. */
    Op.@Nullable Skip toSkip() {
        if (shift != 0) {
            return null;
        }
        Op.Skip skip = new Op.Skip(reach, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Effect settled = settleScratchCells(skip.zero());
        Effect pass = new Effect(width, Facts.NONE);
        for (int cell : effect.changedCells()) {
            if (!settled.changedCells().contains(cell)) {
                pass.set(cell, settled.evaluate(effect.valueOf(cell)));
            }
        }
        boolean steady = findSteps(pass, skip);
        for (Polynomial test : zero) {
            steady = steady && addTest(settled.evaluate(test), false, pass, skip);
        }
        for (Polynomial test : nonzero) {
            steady = steady && addTest(settled.evaluate(test), true, pass, skip);
        }
        return steady && !skip.distances().isEmpty() ? skip : null;
    }

    /** A cell that the path reads and leaves at a constant must hold that constant at the start too. */
    private Effect settleScratchCells(List<Polynomial> mustBeZero) {
        List<Polynomial> values = new ArrayList<>(zero);
        values.addAll(nonzero);
        for (int cell : effect.changedCells()) {
            values.add(effect.valueOf(cell));
        }
        Effect settled = new Effect(width, Facts.NONE);
        for (int cell : effect.changedCells()) {
            Polynomial end = effect.valueOf(cell);
            if (end.isConstant() && anyReads(values, cell)) {
                settled.set(cell, end);
                mustBeZero.add(Polynomial.cell(cell).minus(end).reduced(width));
            }
        }
        return settled;
    }

    /** Cells must grow by the same amount on each pass, or be overwritten unread, which the last pass will do. */
    private static boolean findSteps(Effect pass, Op.Skip skip) {
        for (int cell : pass.changedCells()) {
            Polynomial value = pass.valueOf(cell);
            Polynomial increment = new Assign(cell, value).increment();
            if (increment == null ? value.reads(cell) : increment.readsAny(pass.changedCells())) {
                return false;
            }
            if (increment != null) {
                skip.steps().add(new Assign(cell, increment));
            }
        }
        for (int cell : pass.changedCells()) {
            for (int read : pass.valueOf(cell).cells()) {
                if (pass.changedCells().contains(read) && !pass.valueOf(read).reads(read)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A test must find the same on each pass, or find a value that nears 0 by one per pass. */
    private boolean addTest(Polynomial test, boolean isNonzero, Effect pass, Op.Skip skip) {
        if (test.isConstant()) {
            return isNonzero == (test.constant() != 0);
        }
        Polynomial change = pass.evaluate(test).minus(test).reduced(width);
        if (change.isConstant() && change.constant() == 0) {
            addNew(isNonzero ? skip.nonzero() : skip.zero(), test);
            return true;
        }
        addNew(skip.distances(), test.times(-change.constant()).reduced(width));
        return isNonzero && change.isConstant() && Math.abs(change.constant()) == 1;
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
        if (!contains(values, value)) {
            values.add(value);
        }
    }

    private static boolean contains(List<Polynomial> values, Polynomial value) {
        for (Polynomial other : values) {
            if (other.sameAs(value)) {
                return true;
            }
        }
        return false;
    }
}
