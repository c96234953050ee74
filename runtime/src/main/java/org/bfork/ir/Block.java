package org.bfork.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The body of a loop or a conditional, with what passes ask about it as a whole. */
public final class Block {
    private static final int OPS_PER_FUEL = 32;

    private final List<Op> ops;
    private boolean stays = true;
    private boolean loops;
    private int size;
    private volatile @Nullable Set<Integer> writes;

    public Block(List<Op> ops) {
        this.ops = ops;
        this.size = ops.size();
        for (int i = 0; i < ops.size(); i++) {
            Op op = ops.get(i);
            Block inner = bodyOf(op);
            if (inner != null) {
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

    /** What a pass through it costs, so that a slice of long passes is not much longer than one of short passes. */
    public int fuel() {
        return 1 + size / OPS_PER_FUEL;
    }

    /** The cells that a block that {@link #stays()} may change. */
    public Set<Integer> writes() {
        Set<Integer> cells = writes;
        if (cells == null) {
            cells = new HashSet<>();
            for (Op op : ops) {
                addWrites(op, cells);
            }
            writes = cells;
        }
        return cells;
    }

    /** A skip is left out, as it changes only cells that the rest of its loop does. */
    private static void addWrites(Op op, Set<Integer> cells) {
        Block inner = bodyOf(op);
        if (inner != null) {
            cells.addAll(inner.writes());
        } else if (op instanceof Op.Update update) {
            for (Assign assign : update.assigns()) {
                cells.add(assign.offset());
            }
        } else if (op instanceof Op.BoundedAdd add) {
            cells.add(add.offset());
        } else if (op instanceof Op.Input input) {
            cells.add(input.site().offset());
        }
    }

    private static @Nullable Block bodyOf(Op op) {
        return op instanceof Op.Loop loop ? loop.body() : op instanceof Op.If conditional ? conditional.body() : null;
    }
}
