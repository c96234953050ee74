package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Minimum;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Finds a skip for a loop that counts numbers of two cells each, as programs do to get wide cells out of narrow ones.
 * In as many iterations as a cell has values, every low cell wraps round once, and so meets each of its carries once.
 * Such a round changes the high cells by constants, and nothing else.
 */
final class MultiCellCounters implements Polynomial.Valuation {
    private final CellWidth width;
    private final CompileBudget budget;
    private final SymbolicState iteration;
    private final Set<Integer> lowCells = new HashSet<>();
    /** The high cells that are taken not to be 0. */
    private final Set<Integer> counters = new HashSet<>();
    private final Set<Integer> written = new HashSet<>();
    private final Set<Integer> readFirst = new HashSet<>();
    private final Op.Skip skip = new Op.Skip(null, new ArrayList<>(), List.of(), new ArrayList<>(), Polynomial.ONE,
            List.of(), new ArrayList<>(), Charges.NONE);

    private MultiCellCounters(CellWidth width, CompileBudget budget) {
        this.width = width;
        this.budget = budget;
        this.iteration = new SymbolicState(width, Facts.NONE, budget);
    }

    /**
     * For a loop whose cells wrap, and the skip for its iterations without a carry: a skip for whole rounds, or null.
     */
    static Op.@Nullable Skip of(Op.Loop loop, Op.Skip withoutCarry, CellWidth width, CompileBudget budget) {
        MultiCellCounters turns = new MultiCellCounters(width, budget);
        for (Assign step : withoutCarry.steps()) {
            turns.lowCells.add(step.offset());
        }
        return turns.follow(loop.body().ops()) && turns.findSteps() && turns.goesOn(loop.offset()) ? turns.skip : null;
    }

    @Override
    public Polynomial valueOf(int offset) {
        return Polynomial.cell(offset);
    }

    @Override
    public Polynomial valueOf(Minimum minimum) {
        int cell = minimum.cell();
        Polynomial change = new Assign(cell, iteration.valueOf(cell)).increment();
        if (minimum.isZeroTest() && minimum.addend() == 0 && !lowCells.contains(cell) && change != null
                && isCarry(change)) {
            counters.add(cell);
            return Polynomial.ONE;
        }
        return Polynomial.of(minimum);
    }

    /** The body must be checks at its start, and then assignments. */
    private boolean follow(List<Op> body) {
        for (Op op : body) {
            if (op instanceof Op.ValueGuard check && check.equal() && written.isEmpty()) {
                skip.zero().add(Polynomial.cell(check.offset()).minus(Polynomial.of(check.value())).reduced(width));
            } else if (!(op instanceof Op.Update update) || !followAll(update.assigns())) {
                return false;
            }
        }
        return true;
    }

    private boolean followAll(List<Assign> assigns) {
        for (Assign assign : assigns) {
            for (int cell : assign.value().cells()) {
                if (!written.contains(cell)) {
                    readFirst.add(cell);
                }
            }
            Polynomial value = assign.value().substitute(this, budget);
            // A counter changes once in an iteration, so that it is never further than one from where the round began.
            boolean once = written.add(assign.offset()) || !counters.contains(assign.offset());
            if (!once || value == null || !iteration.apply(List.of(new Assign(assign.offset(), value)))) {
                return false;
            }
        }
        return true;
    }

    private boolean findSteps() {
        for (int cell : written) {
            Polynomial change = new Assign(cell, iteration.valueOf(cell)).increment();
            if (lowCells.contains(cell)) {
                if (change == null || !change.isConstant() || change.constant() % 2 == 0) {
                    return false;
                }
            } else if (readFirst.contains(cell) && (change == null || !addStep(cell, change))) {
                return false;
            }
        }
        return written.containsAll(counters) && written.containsAll(lowCells) && !skip.distances().isEmpty();
    }

    /** In a round a test for 0 holds on all iterations but one, which comes to -1, and a constant comes to 0. */
    private boolean addStep(int cell, Polynomial change) {
        long perRound = 0;
        for (int i = 0; i < change.termCount(); i++) {
            if (!isTestOfLowCell(change.term(i))) {
                return false;
            }
            perRound -= change.term(i).factor();
        }
        skip.steps().add(new Assign(cell, Polynomial.of(width.signed(perRound))));
        if (counters.contains(cell)) {
            skip.distances().add(Polynomial.cell(cell).times(-perRound));
        }
        return !counters.contains(cell) || isCarry(change);
    }

    /** Whether the loop's test and the checks hold after every iteration, whatever the low cells are. */
    private boolean goesOn(int tested) {
        Polynomial test = Minimum.isNonzero(tested).at(iteration.valueOf(tested), width);
        boolean all = test != null && test.sameAs(Polynomial.ONE);
        for (Polynomial check : skip.zero()) {
            Polynomial after = iteration.evaluate(check);
            all &= after != null && after.isZero();
        }
        return all;
    }

    /** Whether a change is by one when a low cell has some value, and else by nothing. */
    private boolean isCarry(Polynomial change) {
        return change.termCount() == 1 && isTestOfLowCell(change.term(0)) && Math.abs(change.constant()) == 1
                && change.constant() + change.term(0).factor() == 0;
    }

    private boolean isTestOfLowCell(Term term) {
        return term.isMinimum() && term.minimum(0).isZeroTest() && lowCells.contains(term.minimum(0).cell());
    }
}
