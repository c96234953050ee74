package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An operation of the optimised form. Cells are named by their offset from a base pointer, which only the moves and
 * {@link Scan} change. Operations touch only cells that a {@link Guard} has found inside the tape's window, where no
 * edge rule applies. Whatever has to be reported leaves through a {@link Site}, and the stepper takes over there.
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
    record BoundedAdd(int offset, long factor, @Nullable Integer source, Site site) implements Op { }

    /** Writes a cell's low byte, or leaves if there is no room. */
    record Output(Site site) implements Op { }

    /** Reads a byte into a cell, or applies the rule for the end of input. It leaves if it has to ask for either. */
    record Input(Site site) implements Op { }

    /**
     * Pays for commands that are about to run. It leaves instead if they take more steps than are left, or change a
     * watched cell.
     */
    record Count(Charges charges, Site site) implements Op { }

    /** Moves the base pointer. */
    record Move(int distance) implements Op { }

    /**
     * Moves the base pointer for a move that often meets an edge. If the site's cell would come to lie outside the
     * window, it is clamped or rolls over; but if that is no edge, or is being watched for, this leaves instead.
     *
     * @param distance on a ring, no more than its size
     */
    record BoundedMove(int distance, Site site) implements Op { }

    /** Leaves. What follows is reached only through its entry. */
    record Exit(Site site) implements Op { }

    /** Leaves a loop to the stepper, and takes the thread back after it. Any cell may change meanwhile. */
    record Detour(Site site, Entry entry) implements Op { }

    /** Leaves unless a cell holds a value, or, if {@code equal} is false, unless it holds another. */
    record Expect(int offset, long value, boolean equal, Site site) implements Op { }

    /** Leaves unless the window holds {@code reach}. An end that is not checked is known to hold. */
    record Guard(Entry entry, Reach reach, boolean checksLow, boolean checksHigh) implements Op {
        public Guard(Entry entry) {
            this(entry, entry.reach(), true, true);
        }
    }

    /**
     * Runs {@code body} if a cell is not 0, and else {@code otherwise}.
     *
     * @param guessed the first loop of a conditional made with the pointer, until its checks have been moved; or else
     *     {@link Site#NO_LOOP}
     */
    record If(int offset, Block body, Block otherwise, int guessed) implements Op {
        public If(int offset, List<Op> body) {
            this(offset, new Block(body), Block.EMPTY, Site.NO_LOOP);
        }

        @Override
        public List<Block> bodies() {
            return List.of(body, otherwise);
        }

        @Override
        public If withBodies(UnaryOperator<Block> rewrite) {
            return new If(offset, rewrite.apply(body), rewrite.apply(otherwise), guessed);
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
     * @param again takes the place of the guard that opens the body, on every pass but the first
     * @param held the cells that are best kept off the tape while it runs, the most used first; the loops inside
     *     such a loop hold none of their own
     */
    record Loop(Entry head, Block body, @Nullable Guard again, List<Integer> held) implements Op {
        public Loop(Entry head, Block body) {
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
            return new Loop(head, rewrite.apply(body), again, held);
        }
    }

    /**
     * Moves by {@code stride} until the cell at the site's offset is {@code sought}. It leaves at the window's end and
     * when the fuel is gone, and a thread takes it up again at {@code entry}. It pays what the site's balance says
     * afterwards, or else leaves that to the site.
     */
    record Scan(int stride, long sought, Entry entry, Site site) implements Op { }

    /**
     * Skips rounds of the enclosing loop that would all take the same path. A round is most often one pass. If the
     * window holds {@code reach}, every one of {@code zero} is 0 and none of {@code nonzero} is, then the least of
     * {@code distances}, divided by {@code period}, is the number of such rounds. Each step's value is added to its
     * cell for all of them but the last, which runs as usual. Where cells do not wrap, nothing is skipped if a margin
     * is negative on the first of those rounds or the last.
     *
     * @param reach null if the loop stays in place, within a guard around it
     * @param charges what a round is counted as; nothing is skipped unless a {@link Count} would pay for all
     */
    record Skip(@Nullable Reach reach, List<Polynomial> zero, List<Polynomial> nonzero, List<Polynomial> distances,
            Polynomial period, List<Margin> margins, List<Assign> steps, Charges charges) implements Op { }
}
