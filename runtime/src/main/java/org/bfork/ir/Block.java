package org.bfork.ir;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The body of a loop or a conditional, with what passes ask about it as a whole. */
public final class Block {
    private final List<Op> ops;
    private final Set<Integer> writes = new HashSet<>();
    private boolean stays = true;
    private boolean loops;
    private int size;

    public Block(List<Op> ops) {
        this.ops = ops;
        for (Op op : ops) {
            size++;
            include(op);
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

    /** The cells that a block that {@link #stays()} may change. */
    public Set<Integer> writes() {
        return writes;
    }

    /** The number of operations, at any depth. */
    public int size() {
        return size;
    }

    private void include(Op op) {
        switch (op) {
            case Op.Update update -> includeAll(update.assigns());
            case Op.BoundedAdd add -> writes.add(add.offset());
            case Op.Input input -> writes.add(input.site().offset());
            case Op.Skip skip -> includeAll(skip.steps());
            case Op.If conditional -> include(conditional.body());
            case Op.Loop loop -> {
                loops = true;
                include(loop.body());
            }
            case Op.Scan _ -> {
                loops = true;
                stays = false;
            }
            case Op.Move _, Op.Exit _, Op.Guard _ -> stays = false;
            case Op.Output _ -> { }
        }
    }

    private void include(Block inner) {
        size += inner.size;
        loops |= inner.loops;
        stays &= inner.stays;
        if (stays) {
            writes.addAll(inner.writes);
        }
    }

    private void includeAll(List<Assign> assigns) {
        for (Assign assign : assigns) {
            writes.add(assign.offset());
        }
    }
}
