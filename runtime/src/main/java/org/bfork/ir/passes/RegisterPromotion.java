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
 * Chooses the cells that a loop keeps in registers, or in whatever a back end has for them. A nest of stationary loops
 * shares one set, of the cells that it changes most often. If the nest is too large for a few cells to matter, the
 * loops inside choose for themselves. A strided loop promotes its {@link CarriedCells}.
 */
final class RegisterPromotion {
    private static final int REGISTERS = 7;
    private static final int MAX_NEST_WEIGHT = 400;

    private final int most;
    private final CompileBudget budget;

    private RegisterPromotion(Compilation compilation) {
        this.most = registersFor(compilation.metering());
        this.budget = compilation.budget();
    }

    static Block apply(Block routines, Compilation compilation) {
        return routines.withLoops(new RegisterPromotion(compilation)::rewrite);
    }

    /** What every back end has room for. A count of steps takes one. */
    static int registersFor(Metering metering) {
        return metering.countsSteps() ? REGISTERS - 1 : REGISTERS;
    }

    private List<Op> rewrite(Op.Loop loop) {
        Block body = loop.body();
        StridedLoop strided = StridedLoop.of(loop);
        if ((strided == null && !body.isStationary()) || body.weight() > MAX_NEST_WEIGHT
                || !budget.spend(body.weight())) {
            return List.of(loop.withBodies(inner -> inner.withLoops(this::rewrite)));
        }
        return List.of(new Op.Loop(loop.head(), body, loop.backEdgeGuard(),
                strided == null ? CellUses.mostUsed(loop, most) : CarriedCells.of(loop.offset(), strided, most)));
    }
}
