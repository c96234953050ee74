package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.CellUses;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cells that loops keep off the tape, in registers or the like. A whole nest of loops holds one set,
 * unless it is too large for a few cells to matter, and then the loops inside choose for themselves.
 */
final class HeldCells {
    /** What every back end has room for. */
    private static final int MOST = 7;
    private static final int MAX_NEST_WEIGHT = 400;

    private final CompileBudget budget;
    private final UnaryOperator<Block> rewrite = this::rewrite;

    private HeldCells(CompileBudget budget) {
        this.budget = budget;
    }

    static List<Op> apply(List<Op> routines, CompileBudget budget) {
        return new HeldCells(budget).rewriteAll(routines);
    }

    private Block rewrite(Block block) {
        return block.loops() ? new Block(rewriteAll(block.ops())) : block;
    }

    private List<Op> rewriteAll(List<Op> ops) {
        List<Op> result = new ArrayList<>(ops.size());
        for (Op op : ops) {
            Op holding = op instanceof Op.Loop loop ? holding(loop) : null;
            result.add(holding != null ? holding : op.withBodies(rewrite));
        }
        return result;
    }

    private Op.@Nullable Loop holding(Op.Loop loop) {
        Block body = loop.body();
        if (!body.stays() || body.weight() > MAX_NEST_WEIGHT || !budget.spend(body.weight())) {
            return null;
        }
        return new Op.Loop(loop.head(), body, null, new CellUses(loop).mostUsed(MOST));
    }
}
