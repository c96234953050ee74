package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;

/** One way through a loop's body: what its tests find, and what it does, in terms of the cells at its start. */
final class Pass {
    /** Keeps a margin, times a number of passes, far inside 64 bits. */
    private static final long MAX_MARGIN_FACTOR = 1 << 20;

    /** What values are reduced to. Where cells do not wrap, they are followed as whole numbers. */
    final CellWidth modulus;
    final CompileBudget budget;
    final Effect effect;
    final List<Polynomial> zero;
    final List<Polynomial> nonzero;
    /** What must not be negative, for no cell to leave its range on the way. */
    final List<Polynomial> margins;
    /** How many passes this stands for. */
    Polynomial period = Polynomial.ONE;
    Reach reach;
    int shift;

    private final long top;

    Pass(CellWidth width, boolean wraps, int counter, CompileBudget budget) {
        this.budget = budget;
        this.modulus = wraps ? width : CellWidth.LONG;
        this.top = width.top();
        this.effect = new Effect(modulus, Facts.NONE, budget);
        this.zero = new ArrayList<>();
        this.nonzero = new ArrayList<>(List.of(Polynomial.cell(counter)));
        this.margins = new ArrayList<>();
        this.reach = Reach.of(counter);
    }

    Pass(Pass original) {
        this.budget = original.budget;
        this.modulus = original.modulus;
        this.top = original.top;
        this.effect = new Effect(original.effect);
        this.zero = new ArrayList<>(original.zero);
        this.nonzero = new ArrayList<>(original.nonzero);
        this.margins = new ArrayList<>(original.margins);
        this.reach = original.reach;
        this.period = original.period;
        this.shift = original.shift;
    }

    /** Begins with so many passes of the kind that a skip is for, which must change no cell but by its steps. */
    boolean repeat(Op.Skip kind, Polynomial passes) {
        zero.addAll(kind.zero());
        nonzero.addAll(kind.nonzero());
        reach = kind.reach();
        period = passes.plus(period).reduced(modulus);
        for (Assign step : kind.steps()) {
            if (!step.value().isConstant()) {
                return false;
            }
            effect.set(step.offset(), Assign.add(step.offset(), passes.times(step.value())).value().reduced(modulus));
        }
        return true;
    }

    Pass move(int distance) {
        shift += distance;
        return this;
    }

    Pass touch(Reach cells) {
        reach = reach.hull(cells.shifted(shift));
        return this;
    }

    /** Returns false if the path has become too hard to follow. */
    boolean update(List<Assign> assigns) {
        List<Assign> moved = new ArrayList<>();
        for (Assign assign : assigns) {
            Polynomial value = assign.value();
            value = value.isConstant() ? Polynomial.of(value.constant() & top)
                    : value.substitute(offset -> Polynomial.cell(offset + shift), budget);
            if (value == null) {
                return false;
            }
            moved.add(new Assign(assign.offset() + shift, value));
        }
        return effect.apply(moved);
    }

    /** Returns false if the path has become too hard to follow. */
    boolean add(Op.BoundedAdd add) {
        Polynomial times = add.source() == null ? Polynomial.ONE : Polynomial.cell(add.source());
        if (!update(List.of(Assign.add(add.offset(), times.times(add.factor()))))) {
            return false;
        }
        Polynomial sum = effect.valueOf(add.offset() + shift);
        margins.add(add.factor() < 0 ? sum : Polynomial.of(top).minus(sum));
        for (int i = 0; i < sum.termCount(); i++) {
            if (Math.abs(sum.term(i).factor()) > MAX_MARGIN_FACTOR) {
                return false;
            }
        }
        return Math.abs(sum.constant()) <= MAX_MARGIN_FACTOR;
    }

    /** Notes the outcome of a test. Returns false if it cannot come out that way. */
    boolean assume(int offset, boolean isNonzero) {
        touch(Reach.of(offset));
        Polynomial value = effect.valueOf(offset + shift);
        if (value.isConstant()) {
            return isNonzero == (value.constant() != 0);
        }
        (isNonzero ? nonzero : zero).add(value);
        return !value.isIn(isNonzero ? zero : nonzero);
    }
}
