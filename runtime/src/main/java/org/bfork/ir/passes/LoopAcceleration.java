package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.RepeatingPaths;

/**
 * Speeds up loops that branch, and yet take the same path for many iterations in a row: division, comparison, and sums
 * with a carry. Such a loop gets an {@link Op.Skip} for each of its {@link RepeatingPaths}, at the start of its body.
 *
 * <p>For example, a loop that counts cells 0 and 1 down together, and does something else when cell 1 runs out, skips
 * {@code min([0], [1] - 1) - 1} iterations at once.
 */
final class LoopAcceleration {
    private final RepeatingPaths repeatingPaths;
    private final CompileBudget budget;

    private LoopAcceleration(Compilation compilation) {
        this.budget = compilation.budget();
        this.repeatingPaths = new RepeatingPaths(compilation.commands().dialect(), budget);
    }

    static Block apply(Block routines, Compilation compilation) {
        // Headroom is worked out in 64 bits, which products of wider cells could overflow.
        return compilation.wraps() || compilation.width().bits() <= Short.SIZE
                ? routines.withLoops(new LoopAcceleration(compilation)::rewrite) : routines;
    }

    private List<Op> rewrite(Op.Loop loop) {
        Op.Loop rewritten = loop.withBodies(body -> body.withLoops(this::rewrite));
        List<Op> skips = repeatingPaths.skipsFor(loop);
        if (skips.isEmpty() || !budget.grow(new Block(skips).weight())) {
            return List.of(rewritten);
        }
        List<Op> ops = new ArrayList<>(rewritten.body().ops());
        ops.addAll(ops.getFirst() instanceof Op.BoundsGuard ? 1 : 0, skips);
        return List.of(new Op.Loop(loop.head(), new Block(ops)));
    }
}
