package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * Peels the first iteration off a moving loop that leaves a known value where the next iteration looks. A loop that
 * shifts an array is one: in {@code [[-<+>]>]} the target is 0 from the second iteration on, so those store to it
 * without reading it.
 */
final class Peeling {
    /** In reads and writes of cells, for any operation but an update. */
    private static final int OTHER_COST = 3;

    private final Propagation propagation;
    private final CompileBudget budget;

    private Peeling(Compilation compilation) {
        this.propagation = new Propagation(compilation);
        this.budget = compilation.budget();
    }

    static Block apply(Block routines, Compilation compilation) {
        return routines.withLoops(new Peeling(compilation)::rewrite);
    }

    private List<Op> rewrite(Op.Loop loop) {
        if (loop.body().isStationary()) {
            return List.of(loop);
        }
        Op peeled = peel(loop);
        return List.of(peeled != null ? peeled : loop.withBodies(body -> body.withLoops(this::rewrite)));
    }

    /** The loop as a conditional with the simpler loop inside, or null. */
    private @Nullable Op peel(Op.Loop loop) {
        List<Op> body = loop.body().ops();
        if (body.size() < 3 || !(body.getFirst() instanceof Op.BoundsGuard guard)
                || !(body.getLast() instanceof Op.Move move) || !propagation.mayWalkAgain(loop.body())) {
            return null;
        }
        List<Op> work = body.subList(1, body.size() - 1);
        Facts left = new Block(work).isStationary()
                ? propagation.walk(work, Facts.NONE).facts().shifted(-move.distance()) : Facts.NONE;
        List<Op> simpler = left.size() == 0 ? work : propagation.walk(work, left).finish();
        if (cost(simpler) >= cost(work) || !budget.grow(loop.body().weight())) {
            return null;
        }
        simpler.addFirst(new Op.BoundsGuard(guard.entry().assuming(left)));
        simpler.add(move);
        List<Op> first = new ArrayList<>(body);
        first.add(new Op.Loop(loop.head().assuming(left), new Block(simpler)));
        return new Op.If(loop.offset(), first);
    }

    private static int cost(List<Op> ops) {
        int cost = 0;
        for (Op op : ops) {
            cost += op instanceof Op.Update ? op.weight() : OTHER_COST;
        }
        return cost;
    }
}
