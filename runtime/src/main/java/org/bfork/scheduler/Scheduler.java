package org.bfork.scheduler;

import org.bfork.limits.Usage;
import org.bfork.machine.ThreadState;

/** A schedule at work on one run: it decides which thread runs when. */
public interface Scheduler {
    /**
     * Starts the first thread, and returns at once. When all threads have ended, or have been dropped because the run
     * is stopping, and what they wrote is in the funnel, the scheduler calls {@link Termination#finish()}.
     *
     * @throws org.bfork.model.RunException if the limits leave no room for a thread; nothing has started
     */
    void start(ThreadState first, ThreadObserver observer);

    /** Once the run is stopping and its input is closed: lets the threads that wait see it. */
    default void wakeAll() {
        // Under most schedules they see it by themselves.
    }

    /** After the run: what it has taken. */
    Usage usage();

    /** Whether threads are numbered as in a run where each child ends first, rather than as they start. */
    default boolean numbersDepthFirst() {
        return false;
    }
}
