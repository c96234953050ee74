package org.bfork.scheduler.lockstep;

import org.bfork.format.ReadResult;
import org.bfork.limits.Ledger;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ThreadContext;
import org.bfork.scheduler.ThreadObserver;

/** What a lockstep run does for the thread whose turn it is. */
record TurnContext(LockstepThread thread, LockstepIo io, Ledger ledger, RoundQueue queue) implements ThreadContext {
    @Override
    public ReadResult read() {
        return io.read();
    }

    /** A debugger asks its input again after an edit. */
    @Override
    public boolean inputStaysEnded() {
        return false;
    }

    @Override
    public void write(byte value) {
        io.write(thread, value);
    }

    @Override
    public void report(Runnable event) {
        io.report(event);
    }

    @Override
    public void fork(ThreadState state, ThreadObserver observer) {
        queue.add(thread.child(ledger.nextNumber(), state, observer));
        io.forked(thread, queue.youngest());
    }

    @Override
    public void end() {
        thread.end();
    }
}
