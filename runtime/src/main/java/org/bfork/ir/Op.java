package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operation of the intermediate representation (IR). A program is a list of <em>routines</em>, each of which runs
 * from a {@link BoundsGuard} to an {@link Exit}. Loops and branches hold their bodies, so the IR is a tree.
 *
 * <p>Cells are named by their offset from a <em>base pointer</em>, which moves only where a loop is unbalanced. So
 * {@code >+>.} becomes this, and the base pointer stays where it was:
 *
 * <pre>
 * guard [0]..[2]
 * [1] += 1
 * write [2]
 * end
 * </pre>
 *
 * <p>An operation touches only cells that a guard has found inside the tape's window, where no edge rule applies.
 * Whenever something has to be reported, or a speculation fails, the code deoptimises through a {@link SideExit}.
 */
public sealed interface Op {
    /** Tells of every cell that the operation touches, of every move, and of every way in and out. */
    void declare(Effects effects);

    /** About how many cells it reads and writes, without its bodies. This stands for its time and for its size. */
    default int weight() {
        return 1;
    }

    /** The blocks directly inside. */
    default List<Block> bodies() {
        return List.of();
    }

    /** The same operation with each block directly inside rewritten, or this one if none has changed. */
    default Op withBodies(UnaryOperator<Block> rewrite) {
        return this;
    }

    /** Straight-line work that leaves the base pointer alone. Back ends get it from {@code Lowering}, as macros. */
    sealed interface Simple extends Op {
        /** Where to go if the work cannot be done. Without a side exit, the code goes on to the next operation. */
        default @Nullable SideExit sideExit() {
            return null;
        }
    }

    /**
     * Changes cells, one after another, in arithmetic that wraps. It keeps its weight, since each pass asks for that.
     */
    record Update(List<Assign> assigns, int weight) implements Simple {
        public Update(List<Assign> assigns) {
            this(assigns, Assign.cost(assigns));
        }

        @Override
        public void declare(Effects effects) {
            effects.assigns(assigns);
        }
    }

    /**
     * Adds {@code factor}, times the cell {@code source} if there is one, where cells do not wrap. A sum out of range
     * saturates. If that is an error or has to be reported, the cell stays unchanged and the code exits.
     */
    record BoundedAdd(int offset, long factor, @Nullable Integer source, SideExit sideExit) implements Simple {
        @Override
        public void declare(Effects effects) {
            effects.reads(offset);
            if (source != null) {
                effects.reads(source);
            }
            effects.mayExit(sideExit);
            effects.writes(offset);
        }
    }

    /** Writes the low byte of the side exit's cell, or exits if the buffer is full. */
    record Output(SideExit sideExit) implements Simple {
        @Override
        public void declare(Effects effects) {
            effects.mayExit(sideExit);
            effects.reads(sideExit.offset());
        }
    }

    /** Reads a value into the side exit's cell, or applies the end-of-input rule. It exits if it has to wait. */
    record Input(SideExit sideExit) implements Simple {
        @Override
        public void declare(Effects effects) {
            effects.mayExit(sideExit);
            effects.writes(sideExit.offset());
        }
    }

    /** Pays for commands that are about to run. It exits if too few steps are left, or a watched cell would change. */
    record Count(Charges charges, SideExit sideExit) implements Simple {
        @Override
        public void declare(Effects effects) {
            charges.declare(effects);
            effects.mayExit(sideExit);
        }

        @Override
        public int weight() {
            return charges.cost();
        }
    }

    /** Checks a speculation: exits unless a cell holds a value or, if {@code equal} is false, any other value. */
    record ValueGuard(int offset, long value, boolean equal, SideExit sideExit) implements Simple {
        public ValueGuard exitingAt(SideExit other) {
            return new ValueGuard(offset, value, equal, other);
        }

        @Override
        public void declare(Effects effects) {
            effects.reads(offset);
            effects.mayExit(sideExit);
            if (equal) {
                effects.finds(offset, value);
            }
        }
    }

    /**
     * Does at once the rounds of the enclosing loop that would all take the same path, except for the last. A
     * <em>round</em> is most often one iteration. Nothing is skipped unless every condition holds.
     *
     * @param range must be in the window; null if the guard around the loop covers it
     * @param zero must all be 0
     * @param nonzero must all differ from 0
     * @param distances the least of them, divided by the period, is the trip count in rounds
     * @param period the iterations in a round
     * @param headrooms where cells do not wrap, must not be negative in the first round or the last
     * @param steps the induction variables, with what a round adds to each
     * @param charges what a round is counted as; must be affordable, as for a {@link Count}
     */
    record Skip(@Nullable CellRange range, List<Polynomial> zero, List<Polynomial> nonzero, List<Polynomial> distances,
            Polynomial period, List<Headroom> headrooms, List<Assign> steps, Charges charges) implements Simple {
        private static final int HEADROOM_WEIGHT = 8;

        @Override
        public void declare(Effects effects) {
            for (List<Polynomial> values : List.of(zero, nonzero, distances, List.of(period))) {
                for (Polynomial value : values) {
                    effects.reads(value);
                }
            }
            for (Headroom headroom : headrooms) {
                effects.reads(headroom.value());
                effects.reads(headroom.change());
            }
            charges.declare(effects);
            for (Assign step : steps) {
                effects.reads(step.value());
                effects.writes(step.offset());
            }
        }

        @Override
        public int weight() {
            return Assign.cost(steps) + Polynomial.cost(zero) + Polynomial.cost(nonzero) + Polynomial.cost(distances)
                    + headrooms.size() * HEADROOM_WEIGHT + charges.cost();
        }
    }

    /** Moves the base pointer. */
    record Move(int distance) implements Op {
        @Override
        public void declare(Effects effects) {
            effects.movesBy(distance);
        }
    }

    /**
     * A move that often meets an edge. If the side exit's cell would leave the window, it is clamped or rolls over. The
     * code exits instead if the window does not end at an edge, or the clamp has to be reported.
     *
     * @param distance on a ring, no more than its size
     */
    record BoundedMove(int distance, SideExit sideExit) implements Op {
        @Override
        public void declare(Effects effects) {
            effects.mayExit(sideExit);
            effects.movesUnknown(sideExit.offset(), 0);
        }
    }

    /**
     * Moves by {@code stride} until the side exit's cell holds {@code sought}. It exits at the window's end and when
     * the fuel is gone. It pays for its iterations afterwards, by the side exit's correction.
     */
    record Scan(int stride, long sought, OsrEntry entry, SideExit sideExit) implements Op {
        /** The steps that a scan takes before it starts to pay fuel for them. */
        private static final int WEIGHT = 8;

        public boolean isCounted() {
            return !sideExit.correction().owed().isEmpty();
        }

        @Override
        public void declare(Effects effects) {
            effects.entersAt(entry);
            effects.reads(sideExit.offset());
            effects.loops();
            effects.movesUnknown(sideExit.offset(), stride);
            effects.mayExit(sideExit);
            effects.finds(sideExit.offset(), sought);
        }

        @Override
        public int weight() {
            return WEIGHT;
        }
    }

    /** Exits whatever the cells hold. */
    record Exit(SideExit sideExit) implements Op {
        @Override
        public void declare(Effects effects) {
            effects.mayExit(sideExit);
            effects.alwaysExits();
        }
    }

    /** A loop that is not compiled. A lower tier runs it, and the thread comes back after it. */
    record ColdLoop(SideExit sideExit, OsrEntry entry) implements Op {
        @Override
        public void declare(Effects effects) {
            effects.mayExit(sideExit);
            effects.writesAnyCell();
            effects.entersAt(entry);
            for (int i = 0; i < entry.facts().size(); i++) {
                effects.finds(entry.facts().offset(i), entry.facts().value(i));
            }
        }
    }

    /** Exits unless the window holds {@code range}. An end that is not checked has been proved to be inside. */
    record BoundsGuard(OsrEntry entry, CellRange range, boolean checksLow, boolean checksHigh) implements Op {
        public BoundsGuard(OsrEntry entry) {
            this(entry, entry.range(), true, true);
        }

        @Override
        public void declare(Effects effects) {
            if (checksLow || checksHigh) {
                effects.mayExit(entry.sideExit());
            }
            effects.checksWindow(range);
            effects.entersAt(entry);
        }
    }

    /**
     * Runs {@code body} if a cell is not 0, and else {@code otherwise}.
     *
     * @param speculated for a conditional made with the pointer whose guards are still in its arms, its first loop;
     *     and else {@link SideExit#NO_LOOP}
     */
    record If(int offset, Block body, Block otherwise, int speculated) implements Op {
        public If(int offset, List<Op> body) {
            this(offset, new Block(body), Block.EMPTY, SideExit.NO_LOOP);
        }

        @Override
        public void declare(Effects effects) {
            effects.reads(offset);
        }

        @Override
        public List<Block> bodies() {
            return List.of(body, otherwise);
        }

        @Override
        public If withBodies(UnaryOperator<Block> rewrite) {
            Block newBody = rewrite.apply(body);
            Block newOtherwise = rewrite.apply(otherwise);
            return newBody.equals(body) && newOtherwise.equals(otherwise) ? this
                    : new If(offset, newBody, newOtherwise, speculated);
        }
    }

    /** Runs the body whose index is a cell's value less {@code first}, if there is one. Each body is stationary. */
    record Switch(int offset, long first, List<Block> bodies) implements Op {
        @Override
        public void declare(Effects effects) {
            effects.reads(offset);
        }

        @Override
        public Switch withBodies(UnaryOperator<Block> rewrite) {
            List<Block> rewritten = new ArrayList<>(bodies);
            rewritten.replaceAll(rewrite);
            return rewritten.equals(bodies) ? this : new Switch(offset, first, rewritten);
        }
    }

    /**
     * Runs the body while the head's cell is not 0, and exits at the head when the fuel is gone.
     *
     * @param backEdgeGuard in a body that is not stationary, replaces the opening guard after the first iteration
     * @param promoted the cells to keep in registers, the most used first; loops inside then promote none
     */
    record Loop(OsrEntry head, Block body, @Nullable BoundsGuard backEdgeGuard, List<Integer> promoted) implements Op {
        public Loop(OsrEntry head, Block body) {
            this(head, body, null, List.of());
        }

        public int offset() {
            return head.offset();
        }

        @Override
        public void declare(Effects effects) {
            effects.entersAt(head);
            effects.reads(offset());
            effects.loops();
            effects.mayExit(head.sideExit());
        }

        @Override
        public List<Block> bodies() {
            return List.of(body);
        }

        @Override
        public Loop withBodies(UnaryOperator<Block> rewrite) {
            Block newBody = rewrite.apply(body);
            return newBody.equals(body) ? this : new Loop(head, newBody, backEdgeGuard, promoted);
        }
    }
}
