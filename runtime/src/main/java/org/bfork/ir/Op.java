package org.bfork.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation of the optimised form. Cells are named by their offset from a base pointer, which only {@link Move}
 * and {@link Scan} change. Operations touch only cells that a {@link Guard} has found inside the tape's window, where
 * no edge rule applies. Whatever needs a rule leaves through a {@link Site}, and the stepper takes over there.
 */
public sealed interface Op {
    /** Changes cells, one after another, in arithmetic that wraps. */
    record Update(List<Assign> assigns) implements Op { }

    /**
     * Adds {@code factor}, times the cell {@code source} if there is one, where cells do not wrap. If the sum is out
     * of range it saturates; but if that is an error, or is being watched for, the cell is unchanged and this leaves.
     */
    record BoundedAdd(int offset, long factor, @Nullable Integer source, Site site) implements Op { }

    /** Writes a cell's low byte, or leaves if there is no room. */
    record Output(Site site) implements Op { }

    /** Reads a byte into a cell, or leaves if none is at hand. */
    record Input(Site site) implements Op { }

    /** Moves the base pointer. */
    record Move(int distance) implements Op { }

    /** Leaves. What follows is reached only through its entry. */
    record Exit(Site site) implements Op { }

    /** Leaves unless the window holds {@code reach}. An end that is not checked is known to hold. */
    record Guard(Entry entry, Reach reach, boolean checksLow, boolean checksHigh) implements Op {
        Guard(Entry entry) {
            this(entry, entry.reach(), true, true);
        }
    }

    /** Runs the body once if a cell is not 0. */
    record If(int offset, Block body) implements Op { }

    /**
     * Runs the body while the cell at the head's offset is not 0, and leaves there when the fuel is gone.
     *
     * @param again takes the place of the guard that opens the body, on every pass but the first
     */
    record Loop(Entry head, Block body, @Nullable Guard again) implements Op {
        Loop(Entry head, Block body) {
            this(head, body, null);
        }

        public int offset() {
            return head.offset();
        }
    }

    /**
     * Moves by {@code stride} until the cell at the site's offset is {@code sought}. It leaves at the window's end and
     * when the fuel is gone, and a thread takes it up again at {@code entry}.
     */
    record Scan(int stride, long sought, Entry entry, Site site) implements Op { }

    /**
     * Skips rounds of the enclosing loop that would all take the same path. A round is {@code period} passes, which is
     * most often 1. If the window holds {@code reach}, every one of {@code zero} is 0 and none of {@code nonzero} is,
     * then the least of {@code distances}, divided by the period, is the number of such rounds. Each step's value is
     * added to its cell for all of them but the last, which runs as usual. Where cells do not wrap, nothing is skipped
     * if a margin is negative on the first of those rounds or the last.
     */
    record Skip(Reach reach, List<Polynomial> zero, List<Polynomial> nonzero, List<Polynomial> distances,
            Polynomial period, List<Margin> margins, List<Assign> steps) implements Op { }
}
