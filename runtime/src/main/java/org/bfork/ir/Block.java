package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.bfork.machine.Fuel;

/** The body of a loop or a branch, with what passes ask about it as a whole. */
public final class Block {
    public static final Block EMPTY = new Block(List.of());

    /** The steps that a scan takes before it starts to pay for them. */
    private static final int SCAN_WEIGHT = 8;
    private static final int HEADROOM_WEIGHT = 8;

    private final List<Op> ops;
    private boolean stays = true;
    private boolean loops;
    private boolean coldLoops;
    private boolean hasElse;
    private int size;
    private int weight;

    public Block(List<Op> ops) {
        this.ops = ops;
        this.size = ops.size();
        for (int i = 0; i < ops.size(); i++) {
            include(ops.get(i));
        }
    }

    public List<Op> ops() {
        return ops;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Whether the body lies within its surroundings' guard, and leaves the base pointer alone. */
    public boolean stays() {
        return stays;
    }

    /** Whether there is a loop or a scan inside, at any depth. */
    public boolean loops() {
        return loops;
    }

    /** Whether there is a cold loop inside, at any depth. */
    public boolean coldLoops() {
        return coldLoops;
    }

    /** Whether a thread can come in anywhere inside a block that {@link #stays()}. */
    public boolean hasEntries() {
        return loops || coldLoops;
    }

    /** Whether there is a conditional inside, at any depth, that does something when its cell is 0. */
    public boolean hasElse() {
        return hasElse;
    }

    /** The number of operations, at any depth. */
    public int size() {
        return size;
    }

    /** The operations and the cells that they read and write, at any depth: its time to run, and its room. */
    public int weight() {
        return weight;
    }

    /** What an iteration of it costs, besides the further iterations of the loops inside. */
    public int fuel() {
        return Fuel.forOperations(weight);
    }

    /**
     * Visits the cells that the operations of a block that {@link #stays()} may change, some more than once. A skip
     * is left out, as it changes only cells that the rest of its loop does.
     */
    public void forEachWrite(IntConsumer visitor) {
        for (Op op : ops) {
            if (op instanceof Op.Update update) {
                for (Assign assign : update.assigns()) {
                    visitor.accept(assign.offset());
                }
            } else if (op instanceof Op.BoundedAdd add) {
                visitor.accept(add.offset());
            } else if (op instanceof Op.Input input) {
                visitor.accept(input.sideExit().offset());
            } else {
                for (Block inner : op.bodies()) {
                    inner.forEachWrite(visitor);
                }
            }
        }
    }

    /** Whether {@link #forEachWrite} visits a cell. */
    public boolean writes(int offset) {
        boolean[] found = {false};
        forEachWrite(cell -> found[0] |= cell == offset);
        return found[0];
    }

    /** The same block, with each loop rewritten that lies in no other loop of it. */
    public Block withLoops(UnaryOperator<Op.Loop> rewrite) {
        if (!loops) {
            return this;
        }
        UnaryOperator<Block> inner = block -> block.withLoops(rewrite);
        List<Op> rewritten = new ArrayList<>(ops.size());
        for (Op op : ops) {
            rewritten.add(op instanceof Op.Loop loop ? rewrite.apply(loop) : op.withBodies(inner));
        }
        return new Block(rewritten);
    }

    private void include(Op op) {
        if (op instanceof Op.Update update) {
            weight += Assign.cost(update.assigns());
        } else if (op instanceof Op.Skip skip) {
            weight += Assign.cost(skip.steps()) + Polynomial.cost(skip.zero()) + Polynomial.cost(skip.nonzero())
                    + Polynomial.cost(skip.distances()) + skip.headrooms().size() * HEADROOM_WEIGHT
                    + skip.charges().cost();
        } else if (op instanceof Op.Count count) {
            weight += count.charges().cost();
        } else {
            weight += op instanceof Op.Scan ? SCAN_WEIGHT : 1;
            loops |= op instanceof Op.Loop || op instanceof Op.Scan;
            coldLoops |= op instanceof Op.ColdLoop;
            hasElse |= op instanceof Op.If conditional && !conditional.otherwise().isEmpty();
            stays &= !(op instanceof Op.Scan || op instanceof Op.Move || op instanceof Op.Exit
                    || op instanceof Op.BoundsGuard || op instanceof Op.BoundedMove);
            List<Block> bodies = op.bodies();
            for (int i = 0; i < bodies.size(); i++) {
                include(bodies.get(i));
            }
        }
    }

    private void include(Block inner) {
        weight += inner.weight;
        size += inner.size;
        loops |= inner.loops;
        coldLoops |= inner.coldLoops;
        hasElse |= inner.hasElse;
        stays &= inner.stays;
    }
}
