package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.LastValue;

/**
 * Turns loops that run at most once into conditionals. Brainfuck has no other way to write one: {@code [.[-]]} clears
 * the cell that it tests, and so becomes {@code if [0]: write [0]; [0] = 0}.
 */
final class SingleTripLoops {
    private final CompileBudget budget;

    private SingleTripLoops(CompileBudget budget) {
        this.budget = budget;
    }

    static Block apply(Block routines, Compilation compilation) {
        return routines.withLoops(new SingleTripLoops(compilation.budget())::rewrite);
    }

    private List<Op> rewrite(Op.Loop outer) {
        Op.Loop loop = outer.withBodies(body -> body.withLoops(this::rewrite));
        Block body = loop.body();
        if (!LastValue.isZero(loop.offset(), body, budget)) {
            return List.of(loop);
        }
        if (body.isStationary() && !body.hasEntries()) {
            return List.of(new Op.If(loop.offset(), body, Block.EMPTY, SideExit.NO_LOOP));
        }
        // After a clamp, a thread may enter in mid-body with the cell not cleared. Propagation drops most such guards.
        List<Op> ops = new ArrayList<>(body.ops());
        ops.add(new Op.ValueGuard(loop.offset(), 0, true, new SideExit(loop.head().pc(), loop.offset())));
        return List.of(new Op.If(loop.offset(), ops));
    }
}
