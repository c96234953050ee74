package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bfork.machine.Fuel;

/** The body of a loop or a branch, with a summary of its {@link Effects} at any depth. An immutable value. */
public final class Block {
    public static final Block EMPTY = new Block(List.of());

    private final List<Op> ops;
    private boolean isStationary = true;
    private boolean hasLoops;
    private boolean hasColdLoops;
    private boolean hasElse;
    private int size;
    private int weight;

    public Block(List<Op> ops) {
        this.ops = ops;
        this.size = ops.size();
        Summary summary = new Summary();
        for (int i = 0; i < ops.size(); i++) {
            Op op = ops.get(i);
            weight += op.weight();
            // Most operations are simple, and those have none of the effects that are summarised.
            if (!(op instanceof Op.Simple)) {
                op.declare(summary);
                hasElse |= op instanceof Op.If conditional && !conditional.otherwise().isEmpty();
                List<Block> bodies = op.bodies();
                for (int j = 0; j < bodies.size(); j++) {
                    include(bodies.get(j));
                }
            }
        }
    }

    public List<Op> ops() {
        return ops;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Whether it leaves the base pointer alone, and lies within the guard around it. */
    public boolean isStationary() {
        return isStationary;
    }

    /** Scans count as loops. */
    public boolean hasLoops() {
        return hasLoops;
    }

    public boolean hasColdLoops() {
        return hasColdLoops;
    }

    /** Whether a thread can come in anywhere inside, other than at a bounds guard. */
    public boolean hasEntries() {
        return hasLoops || hasColdLoops;
    }

    /** Whether some conditional inside does something when its cell is 0. */
    public boolean hasElse() {
        return hasElse;
    }

    /** The number of operations, at any depth. */
    public int size() {
        return size;
    }

    /** The sum of {@link Op#weight()}, at any depth. */
    public int weight() {
        return weight;
    }

    /** What running it once costs, besides the further iterations of the loops inside. */
    public int fuel() {
        return Fuel.forOperations(weight);
    }

    /** Tells of the effects of all operations, at any depth. */
    public void declare(Effects effects) {
        for (Op op : ops) {
            op.declare(effects);
            for (Block inner : op.bodies()) {
                inner.declare(effects);
            }
        }
    }

    /** Whether an operation of a stationary block may change a cell. What cold loops do is not counted. */
    public boolean writes(int offset) {
        var search = new Effects() {
            boolean found;

            @Override
            public void writes(int cell) {
                found |= cell == offset;
            }
        };
        declare(search);
        return search.found;
    }

    /**
     * The same block, with each outermost loop replaced by the one or more operations that a rewrite gives for it. Most
     * passes change few loops, so a block in which nothing changes is not made again.
     */
    @SuppressWarnings("ReferenceEquality")
    public Block withLoops(Function<Op.Loop, List<Op>> rewrite) {
        if (!hasLoops) {
            return this;
        }
        UnaryOperator<Block> inner = block -> block.withLoops(rewrite);
        List<Op> rewritten = null;
        for (int i = 0; i < ops.size(); i++) {
            Op op = ops.get(i);
            List<Op> replacement = op instanceof Op.Loop loop ? rewrite.apply(loop) : null;
            Op first = replacement == null ? op.withBodies(inner) : replacement.getFirst();
            if (rewritten == null && (first != op || (replacement != null && replacement.size() > 1))) {
                rewritten = new ArrayList<>(ops.size());
                rewritten.addAll(ops.subList(0, i));
            }
            if (rewritten != null) {
                rewritten.add(first);
                for (int j = 1; replacement != null && j < replacement.size(); j++) {
                    rewritten.add(replacement.get(j));
                }
            }
        }
        return rewritten == null ? this : new Block(rewritten);
    }

    private void include(Block inner) {
        weight += inner.weight;
        size += inner.size;
        hasLoops |= inner.hasLoops;
        hasColdLoops |= inner.hasColdLoops;
        hasElse |= inner.hasElse;
        isStationary &= inner.isStationary;
    }

    private final class Summary implements Effects {
        @Override
        public void checksWindow(CellRange cells) {
            isStationary = false;
        }

        @Override
        public void movesBy(int distance) {
            isStationary = false;
        }

        @Override
        public void movesUnknown(int cell, int direction) {
            isStationary = false;
        }

        @Override
        public void alwaysExits() {
            isStationary = false;
        }

        @Override
        public void writesAnyCell() {
            hasColdLoops = true;
        }

        @Override
        public void loops() {
            hasLoops = true;
        }
    }
}
