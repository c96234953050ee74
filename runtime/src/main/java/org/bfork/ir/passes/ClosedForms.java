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

/** Replaces loops that count a cell down to 0, and that had loops inside, by arithmetic. For cells that wrap. */
final class ClosedForms {
    private final CellWidth width;
    private final Propagation knownValues;
    private final CompileBudget budget;

    ClosedForms(Propagation knownValues) {
        this.width = knownValues.width;
        this.knownValues = knownValues;
        this.budget = knownValues.budget;
    }

    /** Operations without a loop that do the same, or null. {@code afterIteration} holds after any iteration. */
    @Nullable List<Op> solve(Op.Loop loop, Facts afterIteration) {
        List<Op> body = loop.body().ops();
        List<Op> direct = allIterations(loop, body, Facts.NONE);
        if (direct != null || afterIteration.size() == 0) {
            return direct;
        }
        // The first iteration clears scratch cells, and the later ones may be simpler for it.
        List<Op> later = allIterations(loop, knownValues.walk(body, afterIteration).finish(), afterIteration);
        return later == null ? null : once(loop, body, later);
    }

    /** Solves a body in which each cell grows by, or is set to, something that the loop does not change. */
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
        Polynomial iterations = Polynomial.cell(counter).times(width.tripsPerUnit(step.constant()));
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
                total.add(increment == null ? assign : Assign.add(cell, increment.times(iterations).reduced(width)));
            }
        }
        total.add(new Assign(counter, Polynomial.of(0)));
        List<Op> update = new ArrayList<>(List.of(new Op.Update(total)));
        if (!iteration.charges().isEmpty()) {
            // Every iteration must be counted as the same.
            if (iteration.disturbs(iteration.charges())) {
                return null;
            }
            // It is a guess that the steps left cover all iterations. If not, each iteration would leave here.
            SideExit unpaid = new SideExit(loop.head().pc(), counter).mispredicting(loop.head().pc());
            update.addFirst(new Op.Count(iteration.charges().times(iterations), unpaid));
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
