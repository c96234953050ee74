package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operation of the optimised form. Cells are named by their offset from a base pointer, which only the moves and
 * {@link Scan} change. Operations touch only cells that a {@link BoundsGuard} has found inside the tape's window, where
 * no edge rule applies. Whatever has to be reported leaves through a {@link SideExit}, and the stepper takes over
 * there.
 */
public sealed interface Op {
    /** The blocks directly inside. */
    default List<Block> bodies() {
        return List.of();
    }

    /** The same operation, with each block directly inside rewritten. */
    default Op withBodies(UnaryOperator<Block> rewrite) {
        return this;
    }

    /** Changes cells, one after another, in arithmetic that wraps. */
    record Update(List<Assign> assigns) implements Op { }

    /**
     * Adds {@code factor}, times the cell {@code source} if there is one, where cells do not wrap. If the sum is out
     * of range it saturates; but if that is an error, or is being watched for, the cell is unchanged and this leaves.
     */
    record BoundedAdd(int offset, long factor, @Nullable Integer source, SideExit sideExit) implements Op { }

    /** Writes a cell's low byte, or leaves if there is no room. */
    record Output(SideExit sideExit) implements Op { }

    /** Reads a byte into a cell, or applies the rule for the end of input. It leaves if it has to ask for either. */
    record Input(SideExit sideExit) implements Op { }

    /**
     * Pays for commands that are about to run. It leaves instead if they take more steps than are left, or change a
     * watched cell.
     */
    record Count(Charges charges, SideExit sideExit) implements Op { }

    /** Moves the base pointer. */
    record Move(int distance) implements Op { }

    /**
     * Moves the base pointer for a move that often meets an edge. If the side exit's cell would come to lie outside the
     * window, it is clamped or rolls over; but if that is no edge, or is being watched for, this leaves instead.
     *
     * @param distance on a ring, no more than its size
     */
    record BoundedMove(int distance, SideExit sideExit) implements Op { }

    /** Leaves. What follows is reached only through its entry. */
    record Exit(SideExit sideExit) implements Op { }

    /** Leaves a loop to the stepper, and takes the thread back after it. Any cell may change meanwhile. */
    record ColdLoop(SideExit sideExit, OsrEntry entry) implements Op { }

    /** Leaves unless a cell holds a value, or, if {@code equal} is false, unless it holds another. */
    record ValueGuard(int offset, long value, boolean equal, SideExit sideExit) implements Op { }

    /** Leaves unless the window holds {@code range}. An end that is not checked is known to hold. */
    record BoundsGuard(OsrEntry entry, CellRange range, boolean checksLow, boolean checksHigh) implements Op {
        public BoundsGuard(OsrEntry entry) {
            this(entry, entry.range(), true, true);
        }
    }

    /**
     * Runs {@code body} if a cell is not 0, and else {@code otherwise}.
     *
     * @param speculated the first loop of a conditional made with the pointer, until its checks have been moved; or
     *     else {@link SideExit#NO_LOOP}
     */
    record If(int offset, Block body, Block otherwise, int speculated) implements Op {
        public If(int offset, List<Op> body) {
            this(offset, new Block(body), Block.EMPTY, SideExit.NO_LOOP);
        }

        @Override
        public List<Block> bodies() {
            return List.of(body, otherwise);
        }

        @Override
        public If withBodies(UnaryOperator<Block> rewrite) {
            return new If(offset, rewrite.apply(body), rewrite.apply(otherwise), speculated);
        }
    }

    /** Runs the body whose index is a cell's value less {@code first}, if there is one. Each body stays in place. */
    record Switch(int offset, long first, List<Block> bodies) implements Op {
        @Override
        public Switch withBodies(UnaryOperator<Block> rewrite) {
            List<Block> rewritten = new ArrayList<>(bodies);
            rewritten.replaceAll(rewrite);
            return new Switch(offset, first, rewritten);
        }
    }

    /**
     * Runs the body while the cell at the head's offset is not 0, and leaves there when the fuel is gone.
     *
     * @param backEdgeGuard takes the place of the guard that opens the body, on every iteration but the first
     * @param promoted the cells that are best kept off the tape while it runs, the most used first; the loops inside
     *     such a loop hold none of their own
     */
    record Loop(OsrEntry head, Block body, @Nullable BoundsGuard backEdgeGuard, List<Integer> promoted) implements Op {
        public Loop(OsrEntry head, Block body) {
            this(head, body, null, List.of());
        }

        public int offset() {
            return head.offset();
        }

        @Override
        public List<Block> bodies() {
            return List.of(body);
        }

        @Override
        public Loop withBodies(UnaryOperator<Block> rewrite) {
            return new Loop(head, rewrite.apply(body), backEdgeGuard, promoted);
        }
    }

    /**
     * Moves by {@code stride} until the cell at the side exit's offset is {@code sought}. It leaves at the window's end
     * and when the fuel is gone, and a thread takes it up again at {@code entry}. It pays what the side exit's balance
     * says afterwards, or else leaves that to the side exit.
     */
    record Scan(int stride, long sought, OsrEntry entry, SideExit sideExit) implements Op { }

    /**
     * Skips rounds of the enclosing loop that would all take the same path. A round is most often one iteration. If the
     * window holds {@code range}, every one of {@code zero} is 0 and none of {@code nonzero} is, then the least of
     * {@code distances}, divided by {@code period}, is the number of such rounds. Each step's value is added to its
     * cell for all of them but the last, which runs as usual. Where cells do not wrap, nothing is skipped if a headroom
     * is negative on the first of those rounds or the last.
     *
     * @param range null if the loop stays in place, within a guard around it
     * @param charges what a round is counted as; nothing is skipped unless a {@link Count} would pay for all
     */
    record Skip(@Nullable CellRange range, List<Polynomial> zero, List<Polynomial> nonzero, List<Polynomial> distances,
            Polynomial period, List<Headroom> headrooms, List<Assign> steps, Charges charges) implements Op { }
}
