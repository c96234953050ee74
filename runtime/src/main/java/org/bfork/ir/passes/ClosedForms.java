package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.SymbolicState;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a loop by arithmetic, where cells wrap. Its counter must change by an odd constant, which gives the trip
 * count, and every other cell must be a linear induction variable or be set to an invariant. For example,
 * {@code while [0]: [0] += -1; [2] += [1]} becomes {@code [2] += [0] * [1]; [0] = 0}.
 */
final class ClosedForms {
    private final CellWidth width;
    private final CompileBudget budget;

    ClosedForms(CellWidth width, CompileBudget budget) {
        this.width = width;
        this.budget = budget;
    }

    /** Operations without a loop that do the same, or null. */
    @Nullable List<Op> solve(Op.Loop loop) {
        return allIterations(loop, loop.body().ops(), Facts.NONE);
    }

    /**
     * The same for a loop whose first iteration clears scratch cells, and so differs from the others.
     *
     * @param laterBody the body, simplified by the facts that hold after any iteration
     */
    @Nullable List<Op> solveAfterFirst(Op.Loop loop, List<Op> laterBody, Facts afterIteration) {
        List<Op> later = allIterations(loop, laterBody, afterIteration);
        return later == null ? null : once(loop, loop.body().ops(), later);
    }

    /** Solves a body in which each cell grows by, or is set to, a loop invariant. */
    private @Nullable List<Op> allIterations(Op.Loop loop, List<Op> body, Facts facts) {
        int counter = loop.offset();
        SymbolicState iteration = new SymbolicState(width, facts, budget);
        if (!iteration.applyAll(body)) {
            return null;
        }
        Polynomial step = iteration.valueOf(counter).minus(Polynomial.cell(counter));
        if (!step.isConstant() || step.constant() % 2 == 0) {
            return null;
        }
        Polynomial tripCount = Polynomial.cell(counter).times(width.tripsPerUnit(step.constant()));
        List<Assign> total = new ArrayList<>();
        boolean sets = false;
        for (int cell : iteration.changedCells()) {
            Assign assign = new Assign(cell, iteration.valueOf(cell));
            Polynomial increment = assign.increment();
            if (iteration.disturbs(increment == null ? assign.value() : increment)) {
                return null;
            }
            if (cell != counter) {
                sets |= increment == null;
                total.add(increment == null ? assign : Assign.add(cell, increment.times(tripCount).reduced(width)));
            }
        }
        total.add(new Assign(counter, Polynomial.of(0)));
        List<Op> update = new ArrayList<>(List.of(new Op.Update(total)));
        if (!iteration.charges().isEmpty()) {
            // Every iteration must be counted as the same.
            if (iteration.disturbs(iteration.charges())) {
                return null;
            }
            // It speculates that the steps left cover all iterations. If not, each iteration would exit here.
            SideExit unpaid = new SideExit(loop.head().pc(), counter).mispredicting(loop.head().pc());
            update.addFirst(new Op.Count(iteration.charges().times(tripCount), unpaid));
        }
        return sets ? once(loop, List.of(), update) : update;
    }

    private static List<Op> once(Op.Loop loop, List<Op> first, List<Op> then) {
        List<Op> body = new ArrayList<>(first);
        // Counts that are joined later leave at the first one's side exit.
        if (!body.isEmpty() && body.getFirst() instanceof Op.Count count) {
            body.set(0, new Op.Count(count.charges(), count.sideExit().mispredicting(loop.head().pc())));
        }
        body.addAll(then);
        return List.of(new Op.If(loop.offset(), body));
    }
}
