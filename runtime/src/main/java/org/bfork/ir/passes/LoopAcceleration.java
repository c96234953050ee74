package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.RepeatingPaths;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;

/**
 * Speeds up loops that branch, and yet do the same for many iterations in a row: division, comparison, sums with a
 * carry and their kin, which count cells together until one runs out. It gives such a loop an {@link Op.Skip} for each
 * of its {@link RepeatingPaths}.
 */
final class LoopAcceleration {
    private final RepeatingPaths repeatingPaths;
    private final CompileBudget budget;

    private LoopAcceleration(Dialect dialect, CompileBudget budget) {
        this.repeatingPaths = new RepeatingPaths(dialect, budget);
        this.budget = budget;
    }

    static List<Op> apply(List<Op> routines, Dialect dialect, CompileBudget budget) {
        // Margins are worked out in 64 bits, which products of wider cells could overflow.
        return dialect.cellOverflow() == CellOverflow.WRAP || dialect.cellBits() <= Short.SIZE
                ? new Block(routines).withLoops(new LoopAcceleration(dialect, budget)::rewrite).ops() : routines;
    }

    private Op.Loop rewrite(Op.Loop loop) {
        Block body = loop.body().withLoops(this::rewrite);
        List<Op> skips = repeatingPaths.skipsFor(loop);
        if (!skips.isEmpty() && budget.grow(new Block(skips).weight())) {
            List<Op> ops = new ArrayList<>(body.ops());
            ops.addAll(ops.getFirst() instanceof Op.BoundsGuard ? 1 : 0, skips);
            body = new Block(ops);
        }
        return new Op.Loop(loop.head(), body);
    }
}
