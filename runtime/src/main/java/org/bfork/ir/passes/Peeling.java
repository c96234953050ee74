package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * Speeds up loops that walk along the tape and leave a known value where the next iteration looks, as one that shifts
 * an array does. The first iteration runs apart, and the others take that value for granted.
 */
final class Peeling {
    private Peeling() { }

    /**
     * The loop as a conditional with the simpler loop inside, or null. {@code afterIteration} holds after any
     * iteration.
     */
    static Op.@Nullable If peel(Op.Loop loop, Facts afterIteration, Propagation knownValues) {
        List<Op> body = loop.body().ops();
        if (afterIteration.size() == 0 || body.size() < 3 || !(body.getFirst() instanceof Op.BoundsGuard guard)
                || !(body.getLast() instanceof Op.Move)) {
            return null;
        }
        List<Op> work = body.subList(1, body.size() - 1);
        if (!new Block(work).stays()) {
            return null;
        }
        List<Op> simpler = knownValues.walk(work, afterIteration).finish();
        if (cost(simpler) >= cost(work)) {
            return null;
        }
        simpler.addFirst(new Op.BoundsGuard(guard.entry().assuming(afterIteration)));
        simpler.add(body.getLast());
        List<Op> first = new ArrayList<>(body);
        first.add(new Op.Loop(loop.head().assuming(afterIteration), new Block(simpler)));
        return new Op.If(loop.offset(), first);
    }

    /** How many reads and writes of cells there are at the top level. */
    private static int cost(List<Op> ops) {
        int cost = 0;
        for (Op op : ops) {
            cost += op instanceof Op.Update update ? Assign.cost(update.assigns()) : 3;
        }
        return cost;
    }
}
