package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Replaces loops that count a cell down to 0, and that had loops inside, by arithmetic. For cells that wrap. */
final class ClosedForms {
    private final CellWidth width;
    private final KnownValues knownValues;
    private final CompileBudget budget;

    ClosedForms(CellWidth width, KnownValues knownValues, CompileBudget budget) {
        this.width = width;
        this.knownValues = knownValues;
        this.budget = budget;
    }

    /** Operations without a loop that do the same, or null. {@code afterPass} holds after any pass. */
    @Nullable List<Op> solve(Op.Loop loop, Facts afterPass) {
        List<Op> body = loop.body().ops();
        List<Op> direct = allPasses(loop.offset(), body, Facts.NONE);
        if (direct != null || afterPass.size() == 0) {
            return direct;
        }
        // The first pass clears scratch cells, and the later ones may be simpler for it.
        List<Op> later = allPasses(loop.offset(), knownValues.walk(body, afterPass).finish(), afterPass);
        return later == null ? null : once(loop.offset(), body, later);
    }

    /** Solves a body in which each cell grows by, or is set to, something that the loop does not change. */
    private @Nullable List<Op> allPasses(int counter, List<Op> body, Facts facts) {
        Effect pass = new Effect(width, facts, budget);
        for (Op op : body) {
            if (!(op instanceof Op.Update update) || !pass.apply(update.assigns())) {
                return null;
            }
        }
        Polynomial step = pass.valueOf(counter).minus(Polynomial.cell(counter));
        if (!step.isConstant() || step.constant() % 2 == 0) {
            return null;
        }
        Polynomial passes = Polynomial.cell(counter).times(width.passesPerUnit(step.constant()));
        List<Assign> total = new ArrayList<>();
        boolean sets = false;
        for (int cell : pass.changedCells()) {
            Assign assign = new Assign(cell, pass.valueOf(cell));
            Polynomial increment = assign.increment();
            if (pass.disturbs(increment == null ? assign.value() : increment)) {
                return null;
            }
            if (cell != counter) {
                sets |= increment == null;
                total.add(increment == null ? assign : Assign.add(cell, increment.times(passes).reduced(width)));
            }
        }
        total.add(new Assign(counter, Polynomial.of(0)));
        List<Op> update = List.of(new Op.Update(total));
        return sets ? once(counter, List.of(), update) : update;
    }

    private static List<Op> once(int counter, List<Op> first, List<Op> then) {
        List<Op> body = new ArrayList<>(first);
        body.addAll(then);
        return List.of(new Op.If(counter, new Block(body)));
    }
}
