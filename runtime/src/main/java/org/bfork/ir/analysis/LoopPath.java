package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Minimum;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** One way through a loop's body: what its tests find, and what it does, in terms of the cells at its start. */
final class LoopPath {
    /** Keeps a headroom, times a number of iterations, far inside 64 bits. */
    private static final long MAX_HEADROOM_FACTOR = 1 << 20;

    /** What values are reduced to. Where cells do not wrap, they are followed as whole numbers. */
    final CellWidth modulus;
    final CompileBudget budget;
    final Op.Loop loop;
    final SymbolicState state;
    final List<Polynomial> zero;
    /** The loop's own test comes first. */
    final List<Polynomial> nonzero;
    /** Those of the tests that are conditions in values, and not branches. */
    final List<Polynomial> conditions;
    /** What must not be negative, for no cell to leave its range on the way. */
    final List<Polynomial> headrooms;
    /** How many iterations this stands for. */
    Polynomial period = Polynomial.ONE;
    Charges charges = Charges.NONE;
    CellRange range;
    int shift;
    final CellWidth width;

    private final long top;
    private final @Nullable SymbolicState ofRepeatingIteration;

    /** Conditions that {@code ofRepeatingIteration} does not disturb are left undecided, as parts of their values. */
    LoopPath(CellWidth width, boolean wraps, Op.Loop loop, @Nullable SymbolicState ofRepeatingIteration,
            CompileBudget budget) {
        this.budget = budget;
        this.modulus = wraps ? width : CellWidth.LONG;
        this.width = width;
        this.top = width.top();
        this.loop = loop;
        this.ofRepeatingIteration = ofRepeatingIteration;
        this.state = new SymbolicState(modulus, Facts.NONE, budget);
        this.zero = new ArrayList<>();
        this.nonzero = new ArrayList<>(List.of(Polynomial.cell(loop.offset())));
        this.conditions = new ArrayList<>();
        this.headrooms = new ArrayList<>();
        this.range = CellRange.of(loop.offset());
    }

    LoopPath(LoopPath original) {
        this.budget = original.budget;
        this.modulus = original.modulus;
        this.width = original.width;
        this.top = original.top;
        this.loop = original.loop;
        this.ofRepeatingIteration = original.ofRepeatingIteration;
        this.state = new SymbolicState(original.state);
        this.zero = new ArrayList<>(original.zero);
        this.nonzero = new ArrayList<>(original.nonzero);
        this.conditions = new ArrayList<>(original.conditions);
        this.headrooms = new ArrayList<>(original.headrooms);
        this.range = original.range;
        this.period = original.period;
        this.shift = original.shift;
        this.charges = original.charges;
    }

    /** Begins with so many iterations of the kind that a skip is for, which must change no cell but by its steps. */
    boolean repeat(Op.Skip kind, Polynomial iterations) {
        zero.addAll(kind.zero());
        nonzero.addAll(kind.nonzero());
        range = kind.range() == null ? range : kind.range();
        period = iterations.plus(period).reduced(modulus);
        charges = kind.charges().times(iterations);
        for (Assign step : kind.steps()) {
            if (!step.value().isConstant()) {
                return false;
            }
            state.set(step.offset(),
                    Assign.add(step.offset(), iterations.times(step.value())).value().reduced(modulus));
        }
        return true;
    }

    LoopPath move(int distance) {
        shift += distance;
        return this;
    }

    LoopPath touch(CellRange cells) {
        range = range.hull(cells.shifted(shift));
        return this;
    }

    /** The value that a test of a cell finds. */
    Polynomial test(int offset) {
        touch(CellRange.of(offset));
        return state.valueOf(offset + shift);
    }

    /** Notes the outcome of a test. Returns false if it cannot come out that way. */
    boolean assume(Polynomial value, boolean isNonzero) {
        if (value.isConstant()) {
            return isNonzero == (value.constant() != 0);
        }
        (isNonzero ? nonzero : zero).add(value);
        return !value.isIn(isNonzero ? zero : nonzero);
    }

    /** Returns false if the check must fail. */
    boolean guard(Op.ValueGuard check) {
        return assume(test(check.offset()).minus(Polynomial.of(check.value() & top)).reduced(modulus), !check.equal());
    }

    /** What the first condition in a value tests, of those that the path has yet to decide; or null. */
    @Nullable Polynomial undecidedIn(Polynomial value) {
        for (int i = 0; i < value.termCount(); i++) {
            for (int j = 0; j < value.term(i).minimumCount(); j++) {
                Minimum minimum = value.term(i).minimum(j);
                Polynomial tested = testedBy(minimum);
                if (minimum.isZeroTest() && !tested.isConstant() && !tested.isIn(zero) && !tested.isIn(nonzero)
                        && (ofRepeatingIteration == null || ofRepeatingIteration.disturbs(tested))) {
                    conditions.add(tested);
                    return tested;
                }
            }
        }
        return null;
    }

    /** Returns false if the path has become too hard to follow. */
    boolean assign(Assign assign) {
        Polynomial value = assign.value();
        value = value.isConstant() ? Polynomial.of(value.constant() & top) : value.substitute(new OnPath(), budget);
        return value != null && state.apply(List.of(new Assign(assign.offset() + shift, value)));
    }

    /** Returns false if the path has become too hard to follow. */
    boolean add(Op.BoundedAdd add) {
        Polynomial times = add.source() == null ? Polynomial.ONE : Polynomial.cell(add.source());
        if (!assign(Assign.add(add.offset(), times.times(add.factor())))) {
            return false;
        }
        Polynomial sum = state.valueOf(add.offset() + shift);
        headrooms.add(add.factor() < 0 ? sum : Polynomial.of(top).minus(sum));
        for (int i = 0; i < sum.termCount(); i++) {
            if (Math.abs(sum.term(i).factor()) > MAX_HEADROOM_FACTOR) {
                return false;
            }
        }
        return Math.abs(sum.constant()) <= MAX_HEADROOM_FACTOR;
    }

    /** Returns false if the path has become too hard to follow. */
    boolean count(Charges later) {
        Charges more = later.withChangesShifted(shift).map(width, factor -> {
            Polynomial value = factor.substitute(new OnPath(), budget);
            return value == null ? null : state.evaluate(value);
        });
        charges = more == null ? charges : charges.plus(more);
        return more != null && charges.isModest();
    }

    private Polynomial testedBy(Minimum minimum) {
        return minimum.argument(state.valueOf(minimum.cell() + shift)).reduced(modulus);
    }

    /** Names cells from where the iteration began, and fills in the conditions that have been decided. */
    private final class OnPath implements Polynomial.Valuation {
        @Override
        public Polynomial valueOf(int offset) {
            return Polynomial.cell(offset + shift);
        }

        @Override
        public Polynomial valueOf(Minimum minimum) {
            Polynomial tested = testedBy(minimum);
            if (tested.isIn(zero)) {
                return Polynomial.of(0);
            }
            return minimum.isZeroTest() && tested.isIn(nonzero) ? Polynomial.ONE
                    : Polynomial.of(minimum.shifted(shift));
        }
    }
}
