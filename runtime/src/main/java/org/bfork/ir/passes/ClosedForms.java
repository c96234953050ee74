package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Site;
import org.bfork.ir.analysis.Effect;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Replaces loops that count a cell down to 0, and that had loops inside, by arithmetic. For cells that wrap. */
final class ClosedForms {
    private final CellWidth width;
    private final KnownValues knownValues;
    private final CompileBudget budget;

    ClosedForms(KnownValues knownValues) {
        this.width = knownValues.width;
        this.knownValues = knownValues;
        this.budget = knownValues.budget;
    }

    /** Operations without a loop that do the same, or null. {@code afterPass} holds after any pass. */
    @Nullable List<Op> solve(Op.Loop loop, Facts afterPass) {
        List<Op> body = loop.body().ops();
        List<Op> direct = allPasses(loop, body, Facts.NONE);
        if (direct != null || afterPass.size() == 0) {
            return direct;
        }
        // The first pass clears scratch cells, and the later ones may be simpler for it.
        List<Op> later = allPasses(loop, knownValues.walk(body, afterPass).finish(), afterPass);
        return later == null ? null : once(loop, body, later);
    }

    /** Solves a body in which each cell grows by, or is set to, something that the loop does not change. */
    private @Nullable List<Op> allPasses(Op.Loop loop, List<Op> body, Facts facts) {
        int counter = loop.offset();
        Effect pass = new Effect(width, facts, budget);
        if (!pass.applyAll(body)) {
            return null;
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
        List<Op> update = new ArrayList<>(List.of(new Op.Update(total)));
        if (!pass.charges().isEmpty()) {
            // Every pass must be counted as the same.
            if (pass.disturbs(pass.charges())) {
                return null;
            }
            // It is a guess that the steps left cover all passes. If not, each pass would leave here.
            Site unpaid = new Site(loop.head().pc(), counter).mispredicting(loop.head().pc());
            update.addFirst(new Op.Count(pass.charges().times(passes), unpaid));
        }
        return sets ? once(loop, List.of(), update) : update;
    }

    private static List<Op> once(Op.Loop loop, List<Op> first, List<Op> then) {
        List<Op> body = new ArrayList<>(first);
        // Counts that are joined later leave at the first one's site.
        if (!body.isEmpty() && body.getFirst() instanceof Op.Count count) {
            body.set(0, new Op.Count(count.charges(), count.site().mispredicting(loop.head().pc())));
        }
        body.addAll(then);
        return List.of(new Op.If(loop.offset(), body));
    }
}
