package org.bfork.ir;

import java.util.List;
import java.util.function.IntConsumer;
import org.bfork.machine.Fuel;
import org.jspecify.annotations.Nullable;

/** The body of a loop or a conditional, with what passes ask about it as a whole. */
public final class Block {
    /** The steps that a scan takes before it starts to pay for them. */
    private static final int SCAN_WEIGHT = 8;
    private static final int MARGIN_WEIGHT = 8;

    private final List<Op> ops;
    private boolean stays = true;
    private boolean loops;
    private int size;
    private int weight;

    public Block(List<Op> ops) {
        this.ops = ops;
        this.size = ops.size();
        for (int i = 0; i < ops.size(); i++) {
            Op op = ops.get(i);
            Block inner = bodyOf(op);
            weight += weightOf(op);
            if (inner != null) {
                weight += inner.weight;
                size += inner.size;
                loops |= inner.loops || op instanceof Op.Loop;
                stays &= inner.stays;
            } else if (op instanceof Op.Scan || op instanceof Op.Move || op instanceof Op.Exit
                    || op instanceof Op.Guard) {
                loops |= op instanceof Op.Scan;
                stays = false;
            }
        }
    }

    public List<Op> ops() {
        return ops;
    }

    /** Whether the body lies within its surroundings' guard, and leaves the base pointer alone. */
    public boolean stays() {
        return stays;
    }

    /** Whether there is a loop or a scan inside, at any depth. */
    public boolean loops() {
        return loops;
    }

    /** The number of operations, at any depth. */
    int size() {
        return size;
    }

    /** The operations and the cells that they read and write, at any depth: its time to run, and its room. */
    int weight() {
        return weight;
    }

    /** What a pass through it costs, besides the further passes of the loops inside. */
    public int fuel() {
        return Fuel.forOperations(weight);
    }

    /**
     * Visits the cells that a block that {@link #stays()} may change, some more than once. A skip is left out, as it
     * changes only cells that the rest of its loop does.
     */
    public void forEachWrite(IntConsumer visitor) {
        for (Op op : ops) {
            Block inner = bodyOf(op);
            if (inner != null) {
                inner.forEachWrite(visitor);
            } else if (op instanceof Op.Update update) {
                for (Assign assign : update.assigns()) {
                    visitor.accept(assign.offset());
                }
            } else if (op instanceof Op.BoundedAdd add) {
                visitor.accept(add.offset());
            } else if (op instanceof Op.Input input) {
                visitor.accept(input.site().offset());
            }
        }
    }

    private static int weightOf(Op op) {
        if (op instanceof Op.Update update) {
            return Assign.cost(update.assigns());
        }
        if (op instanceof Op.Skip skip) {
            return Assign.cost(skip.steps()) + Polynomial.cost(skip.zero()) + Polynomial.cost(skip.nonzero())
                    + Polynomial.cost(skip.distances()) + skip.margins().size() * MARGIN_WEIGHT;
        }
        return op instanceof Op.Scan ? SCAN_WEIGHT : 1;
    }

    private static @Nullable Block bodyOf(Op op) {
        return op instanceof Op.Loop loop ? loop.body() : op instanceof Op.If conditional ? conditional.body() : null;
    }
}
