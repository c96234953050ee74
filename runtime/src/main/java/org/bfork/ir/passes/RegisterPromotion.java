package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.analysis.CarriedCells;
import org.bfork.ir.analysis.CellUses;
import org.bfork.ir.analysis.StridedLoop;
import org.bfork.machine.Metering;

/**
 * Chooses the cells that loops keep off the tape, in registers or the like. A whole nest of loops holds one set,
 * unless it is too large for a few cells to matter, and then the loops inside choose for themselves. A loop that
 * walks along the tape holds the cells that it carries.
 */
final class RegisterPromotion {
    /** What every back end has room for. A count of steps takes the room of one. */
    private static final int MOST = 7;
    private static final int MAX_NEST_WEIGHT = 400;

    private final int most;
    private final CompileBudget budget;

    private RegisterPromotion(Metering metering, CompileBudget budget) {
        this.most = metering.countsSteps() ? MOST - 1 : MOST;
        this.budget = budget;
    }

    static List<Op> apply(List<Op> routines, Metering metering, CompileBudget budget) {
        return new Block(routines).withLoops(new RegisterPromotion(metering, budget)::rewrite).ops();
    }

    private Op.Loop rewrite(Op.Loop loop) {
        Block body = loop.body();
        StridedLoop strided = StridedLoop.of(loop);
        if ((strided == null && !body.stays()) || body.weight() > MAX_NEST_WEIGHT || !budget.spend(body.weight())) {
            return new Op.Loop(loop.head(), body.withLoops(this::rewrite), loop.backEdgeGuard(), List.of());
        }
        return new Op.Loop(loop.head(), body, loop.backEdgeGuard(),
                strided == null ? new CellUses(loop).mostUsed(most) : CarriedCells.of(loop.offset(), strided, most));
    }
}
