package org.bfork.scheduler.lockstep;

import org.bfork.format.ReadResult;

/** The input and output of lockstep threads. A method may throw, which leaves the thread at its command. */
public interface LockstepIo {
    /** Waits for what comes next in the input. */
    ReadResult read();

    void write(LockstepThread thread, byte value);

    /** A thread has forked. The child has yet to take its step to the right, which may fail. */
    default void forked(LockstepThread parent, LockstepThread child) { }

    /** Has an event run in order with the output. */
    void report(Runnable event);
}
