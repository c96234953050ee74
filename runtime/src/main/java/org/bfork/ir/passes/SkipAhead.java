package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.SteadyPaths;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;

/**
 * Speeds up loops that branch, and yet do the same for many passes in a row: division, comparison, sums with a carry
 * and their kin, which count cells together until one runs out. It gives such a loop an {@link Op.Skip} for each of
 * its {@link SteadyPaths}.
 */
final class SkipAhead {
    private final SteadyPaths steadyPaths;
    private final CompileBudget budget;

    private SkipAhead(Dialect dialect, CompileBudget budget) {
        this.steadyPaths = new SteadyPaths(dialect, budget);
        this.budget = budget;
    }

    static List<Op> apply(List<Op> routines, Dialect dialect, CompileBudget budget) {
        // Margins are worked out in 64 bits, which products of wider cells could overflow.
        return dialect.cellOverflow() == CellOverflow.WRAP || dialect.cellBits() <= Short.SIZE
                ? new Block(routines).withLoops(new SkipAhead(dialect, budget)::rewrite).ops() : routines;
    }

    private Op.Loop rewrite(Op.Loop loop) {
        Block body = loop.body().withLoops(this::rewrite);
        List<Op> skips = steadyPaths.skipsFor(loop);
        if (!skips.isEmpty() && budget.grow(new Block(skips).weight())) {
            List<Op> ops = new ArrayList<>(body.ops());
            ops.addAll(ops.getFirst() instanceof Op.Guard ? 1 : 0, skips);
            body = new Block(ops);
        }
        return new Op.Loop(loop.head(), body);
    }
}
