package org.bfork.machine;

import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;

/**
 * All that one thread is: a tape and a place in the program. One Java thread uses it at a time.
 *
 * <p>The tape's window changes only through this class, which pays for that with fuel.
 */
public final class ThreadState {
    /** What a thread takes besides its window. */
    private static final int OVERHEAD_BYTES = 512 + 2 * Tape.PADDING;

    public final Tape tape;
    /** Room to write, lent by whoever runs the thread. The bytes before the position are written. */
    public Bytes output;
    /** Input that the thread may read without asking, lent likewise. */
    public Bytes input;
    /** The index of the next command. */
    public int pc;
    /** What is left of the slice, in units of {@link Fuel}. */
    public long fuel;
    /** Whether the next saturation is to be reported. */
    public boolean watchesSaturation;
    /** Whether the next clamp is to be reported. */
    public boolean watchesClamping;
    /** Whether this is a child that stands at its {@code Y}, and has yet to take its step to the right. */
    boolean newborn;

    public ThreadState(Dialect dialect) {
        this.tape = new Tape(dialect);
        this.output = new Bytes();
        this.input = new Bytes();
    }

    /** The same thread on a tape of its own. */
    public ThreadState(ThreadState original) {
        this.tape = new Tape(original.tape);
        this.output = original.output;
        this.input = original.input;
        this.pc = original.pc;
        this.fuel = original.fuel;
        this.watchesSaturation = original.watchesSaturation;
        this.watchesClamping = original.watchesClamping;
        this.newborn = original.newborn;
    }

    /** What the memory limit counts for this thread. */
    public long bytes() {
        return (long) OVERHEAD_BYTES + tape.bytes();
    }

    /** Whether a cell may saturate without the thread stopping for it. */
    public boolean saturatesFreely(Dialect dialect) {
        return !watchesSaturation && dialect.cellOverflow() == CellOverflow.SATURATE;
    }

    /**
     * Widens the window to hold these offsets from the pointer. Returns false if an edge or the budget is in the way.
     *
     * @param withSpare whether to take some more cells, so that optimised code does not have to leave for each
     */
    public boolean cover(int lowest, int highest, boolean withSpare, MemoryBudget budget) {
        if (tape.holds(lowest, highest)) {
            return true;
        }
        int moves = tape.moves();
        boolean covered = tape.cover(lowest, highest, withSpare, budget);
        payIfMoved(moves);
        return covered;
    }

    /** Gives back the cells that the tape does not need. */
    public void trim(MemoryBudget budget) {
        int moves = tape.moves();
        int bytes = tape.bytes();
        tape.trim(budget);
        fuel -= (bytes - tape.bytes()) / Fuel.BYTES;
        payIfMoved(moves);
    }

    /** Carries out the parent's half of the {@code Y} that it stands at. The child's first step is the other half. */
    public ThreadState fork() {
        fuel -= tape.bytes() / Fuel.BYTES;
        ThreadState child = new ThreadState(this);
        child.newborn = true;
        tape.set(0);
        pc++;
        return child;
    }

    /** Carries out the {@code ,} that the thread stands at, given a byte, or -1 at the end of input. */
    public void read(int value, Dialect dialect) {
        if (value >= 0) {
            tape.set(value);
        } else if (dialect.eof().isPresent()) {
            tape.set(dialect.eof().getAsLong());
        }
        pc++;
    }

    private void payIfMoved(int movesBefore) {
        if (tape.moves() != movesBefore) {
            fuel -= tape.memory().length / Fuel.BYTES;
        }
    }
}
