package org.bfork.machine;

import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;

/** All that one thread is: a tape and a place in the program. One Java thread uses it at a time. */
public final class ThreadState {
    public final Tape tape;
    /** Room for what the thread writes. The bytes before the position are written, and not yet handed on. */
    public final Bytes output = new Bytes();
    /** Input that the thread may read without asking. */
    public final Bytes input = new Bytes();
    /** The index of the next command. */
    public int pc;
    /** What is left of the time slice, in units of {@link Fuel}. */
    public long fuel;
    /** Whether the next saturation is to be reported. */
    public boolean watchesSaturation;
    /** Whether the next clamp is to be reported. */
    public boolean watchesClamping;
    /** Whether this is a child that stands at its {@code Y}, and has yet to take its step to the right. */
    boolean newborn;

    public ThreadState(Dialect dialect) {
        this.tape = new Tape(dialect);
    }

    /** Copies all but the buffers. */
    public ThreadState(ThreadState original) {
        this.tape = new Tape(original.tape);
        this.pc = original.pc;
        this.watchesSaturation = original.watchesSaturation;
        this.watchesClamping = original.watchesClamping;
        this.newborn = original.newborn;
    }

    /** Whether a cell may saturate without the thread stopping for it. */
    public boolean saturatesFreely(Dialect dialect) {
        return !watchesSaturation && dialect.cellOverflow() == CellOverflow.SATURATE;
    }

    /** Carries out the parent's half of the {@code Y} that it stands at. The child's first step is the other half. */
    public ThreadState fork() {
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
}
