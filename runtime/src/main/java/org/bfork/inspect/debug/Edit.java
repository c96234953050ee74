package org.bfork.inspect.debug;

import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/**
 * A cell that the user has set.
 *
 * @param turn how many commands had run
 * @param round how many rounds had begun
 */
record Edit(long turn, long round, long thread, long cell, long value) {
    /** No window of a tape reaches further. */
    private static final long MAX_DISTANCE = 1 << 30;

    /** Returns false if there is no memory for the cell. */
    boolean applyTo(ThreadState state, Dialect dialect, MemoryBudget budget) {
        Tape tape = state.tape;
        long offset = cell - tape.pointer();
        if (dialect.tapeEdge() == TapeEdge.WRAP) {
            // A ring's window holds the cell on one side of the pointer at most.
            long otherWay = offset - Long.signum(offset) * dialect.tapeSize();
            if (holds(tape, otherWay) || (!holds(tape, offset) && Math.abs(otherWay) < Math.abs(offset))) {
                offset = otherWay;
            }
        }
        if (Math.abs(offset) > MAX_DISTANCE || !state.cover((int) offset, (int) offset, false, budget)) {
            return false;
        }
        tape.set((int) offset, value);
        return true;
    }

    private static boolean holds(Tape tape, long offset) {
        return Math.abs(offset) <= MAX_DISTANCE && tape.holds((int) offset, (int) offset);
    }
}
