package org.bfork.ir.analysis;

import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Effects;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;

/**
 * Finds the facts that a block preserves, whichever way it goes: their cells are left alone, or are last given the same
 * value. For a loop's body these are its invariants. In {@code [->+[-]<]}, a 0 in cell 1 is one.
 *
 * <p>Each fact is followed by itself, as one bit, so one walk settles the loops inside too.
 */
public final class Invariants implements Effects {
    private final Facts facts;
    private long holding = -1;

    private Invariants(Facts facts) {
        this.facts = facts;
    }

    /** Those of the facts at the start of a block that hold at its end, as far as the budget lets them be found. */
    public static Facts of(Facts facts, Block block, CompileBudget budget) {
        return block.isStationary() && facts.size() > 0 && budget.spend(block.weight())
                ? facts.keep(new Invariants(facts).after(block)) : Facts.NONE;
    }

    @Override
    public void writes(int cell) {
        int index = facts.find(cell);
        holding &= index < 0 ? -1 : ~(1L << index);
    }

    @Override
    public void sets(int cell, long value) {
        int index = facts.find(cell);
        if (index >= 0) {
            holding = facts.value(index) == value ? holding | 1L << index : holding & ~(1L << index);
        }
    }

    @Override
    public void finds(int cell, long value) {
        sets(cell, value);
    }

    @Override
    public void writesAnyCell() {
        holding = 0;
    }

    private long after(Block block) {
        for (int i = 0; i < block.ops().size(); i++) {
            Op op = block.ops().get(i);
            op.declare(this);
            if (op instanceof Op.If conditional) {
                followBranch(conditional);
            } else {
                followAnyOf(op.bodies());
            }
            if (op instanceof Op.Loop loop) {
                finds(loop.offset(), 0);
            }
        }
        return holding;
    }

    private void followBranch(Op.If conditional) {
        long before = holding;
        long afterBody = after(conditional.body());
        holding = before;
        finds(conditional.offset(), 0);
        holding = after(conditional.otherwise()) & afterBody;
    }

    /** Any of the bodies may run, or none. */
    private void followAnyOf(List<Block> bodies) {
        long before = holding;
        for (int i = 0; i < bodies.size() && holding != 0; i++) {
            long soFar = holding;
            holding = before;
            holding = after(bodies.get(i)) & soFar;
        }
    }
}
