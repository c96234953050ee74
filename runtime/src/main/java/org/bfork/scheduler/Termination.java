package org.bfork.scheduler;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bfork.model.RunException;
import org.jspecify.annotations.Nullable;

/**
 * How a run comes to its end: something may stop it, and then, or without that, its scheduler finishes. A scheduler
 * looks at {@link #isStopping()} after every slice. Any thread may call any method.
 */
public final class Termination {
    /** After a fault of the JVM or of bfork, a worker may have been lost before it could say so. */
    private static final long WAIT_AFTER_FAULT_MILLIS = 250;

    private final CountDownLatch stoppingOrFinished = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile @Nullable Throwable cause;
    private volatile boolean faulted;
    private volatile @Nullable Whereabouts whereabouts;

    public boolean isStopping() {
        return cause != null;
    }

    /** Why the run has stopped, if it has. */
    public @Nullable Throwable cause() {
        return cause;
    }

    /** Stops the run, unless an earlier cause has. Allocates nothing, as the heap may be full. */
    public synchronized void stop(Throwable reason) {
        if (!(reason instanceof RunException)) {
            faulted = true;
        }
        if (cause == null) {
            cause = reason;
        }
        stoppingOrFinished.countDown();
    }

    /** Stops the run for output that could not be written, which came before any command that has failed since. */
    public synchronized void stopForOutput(Throwable reason) {
        if (cause instanceof RunException earlier && earlier.position().isPresent()) {
            cause = reason;
        }
        stop(reason);
    }

    /** Keeps the first, but one that is running says more than one that may be waiting for input. */
    synchronized void noteUnfinished(Whereabouts thread) {
        Whereabouts known = whereabouts;
        if (known == null || (known.reads() && !thread.reads())) {
            whereabouts = thread;
        }
    }

    /** Of some thread that the stop has cut short, if there is one. */
    public @Nullable Whereabouts whereabouts() {
        return whereabouts;
    }

    /** The scheduler: no thread is left. */
    public void finish() {
        finished.countDown();
        stoppingOrFinished.countDown();
    }

    /** Returns false if neither has come within the time. */
    public boolean awaitStopOrFinish(long nanos) throws InterruptedException {
        return stoppingOrFinished.await(nanos, TimeUnit.NANOSECONDS);
    }

    public void awaitFinish() throws InterruptedException {
        boolean over = false;
        while (!over) {
            over = finished.await(WAIT_AFTER_FAULT_MILLIS, TimeUnit.MILLISECONDS) || faulted;
        }
    }
}
