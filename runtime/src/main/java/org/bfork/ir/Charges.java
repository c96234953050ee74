package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * What some commands are counted as, in terms of the cells before them: an immutable sum of {@link Charge}s. For
 * example, {@code [->+<]} is charged {@code 6 * [0]} steps. Passes rewrite charges as they rewrite values, so counting
 * code is optimised like any other.
 */
public final class Charges {
    public static final Charges NONE = new Charges(List.of());

    /** Beyond this, charges are not gathered into one. */
    private static final int MAX_COST = 64;

    private final List<Charge> all;

    private Charges(List<Charge> all) {
        this.all = all;
    }

    /** One iteration of the loop that opens at a command, as far as that is metered. */
    public static Charges ofIteration(Commands commands, int open, Metering metering) {
        if (!metering.countsSteps()) {
            return NONE;
        }
        Charge steps = new Charge(Charge.Kind.STEP, 0, commands.steps().ofIteration(open), List.of());
        return new Charges(metering == Metering.ITERATIONS
                ? List.of(steps, new Charge(Charge.Kind.ITERATION, commands.rowOf(open), 1, List.of()))
                : List.of(steps));
    }

    /** A change of a cell, if that is metered. */
    public static Charges ofChange(int offset, Metering metering) {
        return metering == Metering.CHANGES
                ? new Charges(List.of(new Charge(Charge.Kind.CHANGE, offset, 1, List.of()))) : NONE;
    }

    public List<Charge> all() {
        return all;
    }

    public List<Charge> of(Charge.Kind kind) {
        List<Charge> some = new ArrayList<>(all.size());
        for (Charge charge : all) {
            if (charge.kind() == kind) {
                some.add(charge);
            }
        }
        return some;
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public List<Polynomial> factors() {
        List<Polynomial> factors = new ArrayList<>();
        for (Charge charge : all) {
            factors.addAll(charge.factors());
        }
        return factors;
    }

    /** In reads and writes of cells. */
    public int cost() {
        return all.size() + Polynomial.cost(factors());
    }

    /** Whether they are small enough to take part in further rewriting. */
    public boolean isModest() {
        return cost() <= MAX_COST;
    }

    /** Whether their steps, times a number of so many bits, could be more than a long holds. */
    public boolean mayOverflow(CellWidth width, int moreBits) {
        double most = 0;
        for (Charge charge : of(Charge.Kind.STEP)) {
            most += Math.scalb((double) charge.times(), charge.factors().size() * width.bits() + moreBits);
        }
        return most > Long.MAX_VALUE / 2.0;
    }

    /** The mark of a watched cell lies at that cell's address, so looking at it counts as a read. */
    void declare(Effects effects) {
        for (Charge charge : all) {
            for (Polynomial factor : charge.factors()) {
                effects.reads(factor);
            }
            if (charge.kind() == Charge.Kind.CHANGE) {
                effects.reads(charge.subject());
            }
        }
    }

    public Charges plus(Charges other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        List<Charge> sum = new ArrayList<>(all);
        for (Charge charge : other.all) {
            add(charge, sum);
        }
        return new Charges(sum);
    }

    public Charges times(Polynomial factor) {
        return times(factor, _ -> true);
    }

    /** Multiplies those that pass a test. */
    public Charges times(Polynomial factor, Predicate<Charge> which) {
        List<Charge> product = new ArrayList<>(all.size());
        for (Charge charge : all) {
            List<Polynomial> factors = new ArrayList<>(charge.factors());
            if (which.test(charge)) {
                factors.add(factor);
            }
            product.add(charge.with(charge.times(), factors));
        }
        return new Charges(product);
    }

    /** The same with the changed cells at some distance. The factors stay as they are. */
    public Charges withChangesShifted(int distance) {
        List<Charge> shifted = new ArrayList<>(all.size());
        for (Charge charge : all) {
            shifted.add(charge.kind() != Charge.Kind.CHANGE ? charge
                    : new Charge(charge.kind(), charge.subject() + distance, charge.times(), charge.factors()));
        }
        return new Charges(shifted);
    }

    /** Puts a value in the place of each factor and folds the constants in; null if a factor has no value. */
    public @Nullable Charges map(CellWidth width, Function<Polynomial, @Nullable Polynomial> valueOf) {
        List<Charge> mapped = new ArrayList<>(all.size());
        for (Charge charge : all) {
            long times = charge.times();
            List<Polynomial> factors = new ArrayList<>(charge.factors().size());
            for (Polynomial factor : charge.factors()) {
                Polynomial value = valueOf.apply(factor);
                if (value == null) {
                    return null;
                }
                long folded = value.isConstant() ? Amounts.times(times, value.constant() & width.top()) : -1;
                if (folded >= 0 && folded <= Integer.MAX_VALUE) {
                    times = folded;
                } else {
                    factors.add(value);
                }
            }
            if (times > 0) {
                add(charge.with((int) times, factors), mapped);
            }
        }
        return new Charges(mapped);
    }

    /** Counts them so many times for a thread, whether or not it can afford that. A negative number refunds them. */
    public void book(long rounds, ThreadState state, CellWidth width, int base) {
        for (int i = 0; i < all.size(); i++) {
            Charge charge = all.get(i);
            if (charge.kind() == Charge.Kind.STEP) {
                state.stepsLeft -= rounds * charge.evaluate(width, state.tape.memory(), base);
            } else if (charge.kind() == Charge.Kind.ITERATION) {
                state.countIterations(charge.subject(), rounds * charge.evaluate(width, state.tape.memory(), base));
            }
        }
    }

    private static void add(Charge charge, List<Charge> sum) {
        for (int i = 0; i < sum.size(); i++) {
            Charge other = sum.get(i);
            if (other.isLike(charge) && other.times() <= Integer.MAX_VALUE - charge.times()) {
                sum.set(i, other.with(other.times() + charge.times(), other.factors()));
                return;
            }
        }
        sum.add(charge);
    }
}
