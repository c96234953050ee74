package org.bfork.scheduler;

import org.bfork.format.ReadResult;
import org.bfork.limits.Ledger;
import org.bfork.machine.ThreadState;

/**
 * What a schedule does for the thread that it is running, when the {@link StopHandler} asks. Where a method refuses,
 * the thread stays at its command and tries again when it next runs.
 */
public interface ThreadContext {
    ProgramThread thread();

    /** What the thread's forks and tape count against. */
    Ledger ledger();

    /** Waits until the thread may be seen to fail or dump. Returns false if the run stops first. */
    default boolean awaitTurn() {
        return true;
    }

    /** The ledger has refused. Returns true if that may pass, and false if the run is to end with it. */
    default boolean awaitRoom() {
        return false;
    }

    /** The thread has no steps left. Returns true if it may get more, and false if the run is to end with it. */
    default boolean awaitSteps() {
        return false;
    }

    /** Whether the thread may fork now, the limits apart. */
    default boolean mayFork() {
        return true;
    }

    /** What comes next in the input, or {@link ReadResult.Nothing#NOT_YET} to refuse. */
    ReadResult read();

    /** Whether every read after one that has met the end of input will meet it too. */
    default boolean inputStaysEnded() {
        return true;
    }

    void write(byte value);

    /** So many bytes are about to be written, between which no other thread's may come. */
    default void keepTogether(int bytes) { }

    /** Has an event run in order with the thread's output. */
    void report(Runnable event);

    /** Takes in the thread's child, which the ledger has admitted. */
    void fork(ThreadState child, ThreadObserver observer);

    /** Lets go of the thread, which has reached the end of the program. */
    void end();
}
