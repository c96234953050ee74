package org.bfork.ir.analysis;

import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;

/**
 * Finds the facts that hold again after a block, whichever way it goes: its cells are left alone, or are last given
 * the same value, as scratch cells are. Each fact is followed by itself, as one bit, so one walk settles loops too.
 */
public final class Invariants {
    private final Facts facts;

    private Invariants(Facts facts) {
        this.facts = facts;
    }

    /** Those of the facts at the start of a block that hold at its end, as far as the budget lets them be found. */
    public static Facts of(Facts facts, Block block, CompileBudget budget) {
        return block.stays() && facts.size() > 0 && budget.spend(block.weight())
                ? facts.keep(new Invariants(facts).after(block, -1)) : Facts.NONE;
    }

    /** Whether a block ends with a cell at 0 whatever it found there, as far as the budget lets that be found. */
    public static boolean clears(int offset, Block block, CompileBudget budget) {
        return block.stays() && budget.spend(block.weight())
                && new Invariants(Facts.NONE.with(offset, 0)).after(block, 0) != 0;
    }

    private long after(Block block, long before) {
        long holding = before;
        for (Op op : block.ops()) {
            holding = after(op, holding);
        }
        return holding;
    }

    @SuppressWarnings("IfChainToSwitch") // Each switch on types costs a cold JVM some milliseconds to link.
    private long after(Op op, long before) {
        long holding = before;
        if (op instanceof Op.Update update) {
            for (Assign assign : update.assigns()) {
                holding = assign.value().isConstant() ? set(holding, assign.offset(), assign.value().constant())
                        : holding & ~bit(assign.offset());
            }
        } else if (op instanceof Op.Loop loop) {
            holding = set(before & after(loop.body(), before), loop.offset(), 0);
        } else if (op instanceof Op.If conditional) {
            holding = after(conditional.body(), before)
                    & after(conditional.otherwise(), set(before, conditional.offset(), 0));
        } else if (op instanceof Op.ValueGuard expect && expect.equal()) {
            holding = set(before, expect.offset(), expect.value());
        } else if (op instanceof Op.BoundedAdd add) {
            holding &= ~bit(add.offset());
        } else if (op instanceof Op.Input input) {
            holding &= ~bit(input.sideExit().offset());
        } else if (op instanceof Op.ColdLoop coldLoop) {
            Facts checked = coldLoop.entry().facts();
            holding = 0;
            for (int i = 0; i < checked.size(); i++) {
                holding = set(holding, checked.offset(i), checked.value(i));
            }
        } else {
            for (Block body : op.bodies()) {
                holding &= after(body, before);
            }
        }
        return holding;
    }

    private long set(long holding, int offset, long value) {
        int index = facts.find(offset);
        return index < 0 ? holding : facts.value(index) == value ? holding | 1L << index : holding & ~(1L << index);
    }

    private long bit(int offset) {
        int index = facts.find(offset);
        return index < 0 ? 0 : 1L << index;
    }
}
