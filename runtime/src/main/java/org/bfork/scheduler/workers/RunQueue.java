package org.bfork.scheduler.workers;

import org.bfork.limits.StepAccount;
import org.bfork.scheduler.ThreadContext;
import org.jspecify.annotations.Nullable;

/**
 * The threads that one worker runs, with a schedule's rules for their order. At most one is running, and the others
 * are only their states. Nobody but the worker touches a queue, so it needs no lock.
 *
 * <p>At a fork the child becomes the running thread. Any other stop, or a {@link #tick}, may leave none running.
 */
public interface RunQueue extends ThreadContext {
    /** What its threads borrow their steps from. */
    StepAccount steps();

    /** Among how many workers those are shared just now. */
    default int stepShares() {
        return 1;
    }

    boolean hasRunning();

    /** Whether there are threads besides the running one. */
    boolean hasWaiting();

    /** When none is running: makes the next thread the running one, or returns false if there is none. */
    boolean dispatch();

    /** The worker's fuel has run out, at this time. */
    void tick(long nanos);

    /** Sends on the output that is ready. */
    void flush();

    /** Moves the oldest waiting thread to a new queue, for another worker; or returns null to keep it. */
    @Nullable RunQueue split();

    /** The queue is empty, or the run is stopping: sends the output that is due, and drops any threads. */
    void close();
}
