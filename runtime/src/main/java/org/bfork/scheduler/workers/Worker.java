package org.bfork.scheduler.workers;

import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.RunContext;
import org.jspecify.annotations.Nullable;

/**
 * Works through a run queue, one virtual thread at a time. At a fork the running virtual thread goes on as the child,
 * and each thread that is taken from the queue gets a new one.
 *
 * <p>All that a thread does is paid for from the worker's fuel. Whenever that is gone there is a tick, at which the
 * worker looks at the clock. That is what bounds the wait of a stop, of the queue's threads, and of the host's.
 */
final class Worker {
    private static final long FUEL_ALONE = 1 << 17;
    /** With threads waiting, ticks come sooner, so that an idle worker gets one soon. */
    private static final long FUEL_WITH_WAITING = 1 << 14;
    private static final long FUEL_PER_STOP = 64;
    private static final long FLUSH_NANOS = 1_000_000;
    /** From so many virtual threads between two flushes on, their starts cost more than their work. */
    private static final int RAPID_STARTS = 64;

    private final RunContext run;
    private final Pool pool;
    private final ThreadFactory threads = Thread.ofVirtual().inheritInheritableThreadLocals(false).factory();
    private final Runnable body = this::work;
    private final CarrierYield carrier = new CarrierYield();
    private final CarrierHold hold = new CarrierHold(this::isAsleep);
    private @Nullable RunQueue queue;
    private volatile @Nullable Thread current;
    private long fuel;
    private long flushedNanos;
    private int startsSinceFlush;
    /** When the queue was taken up, or the thread that was last split off began to wait. */
    private long stintNanos;
    private boolean isNew;
    /** Since when there have always been threads waiting, if there have been since the last tick. */
    private long backlogNanos;
    private boolean hasBacklog;

    /** What a worker asks of the others. Any thread may call any method. */
    interface Pool {
        boolean hasIdle();

        /** If a worker is idle, starts it on a part of this queue. Returns whether it has. */
        boolean share(RunQueue queue);

        SharingDelay sharingDelay();

        void holdIdleCarriers(long nanos);

        /** Takes back a worker that has closed its queue. */
        void release(Worker worker);
    }

    Worker(RunContext run, Pool pool) {
        this.run = run;
        this.pool = pool;
    }

    CarrierHold hold() {
        return hold;
    }

    /** Whoever has taken this worker from the idle ones: gives it a queue. */
    void start(RunQueue given) {
        queue = given;
        fuel = FUEL_WITH_WAITING;
        isNew = true;
        hasBacklog = false;
        startThread();
        hold.release();
    }

    /** Any thread: whether it is idle or blocked, and so leaves a carrier thread unused. */
    boolean isAsleep() {
        Thread thread = current;
        return thread == null || thread.getState() == Thread.State.WAITING;
    }

    private void startThread() {
        Thread thread = threads.newThread(body);
        current = thread;
        thread.start();
    }

    private void work() {
        RunQueue own = Objects.requireNonNull(queue);
        try {
            if (isNew) {
                isNew = false;
                stintNanos = System.nanoTime();
                own.dispatch();
            }
            while (own.hasRunning() && !run.termination().isStopping()) {
                runSlice(own);
            }
            if (!run.termination().isStopping() && own.dispatch()) {
                hasBacklog &= own.hasWaiting();
                startsSinceFlush++;
                startThread();
                return;
            }
        } catch (RuntimeException | Error e) {
            run.termination().stop(e);
        }
        goIdle(own);
    }

    private void runSlice(RunQueue own) {
        ProgramThread thread = own.thread();
        ThreadState state = thread.state();
        state.fuel = own.hasWaiting() ? Math.min(fuel, FUEL_WITH_WAITING) : fuel;
        long lent = own.steps().lend(own.stepShares());
        state.stepsLeft = lent;
        Stop stop;
        try {
            stop = thread.observer().executor(run.executor()).run(state, own.ledger());
            run.stops().serve(stop, own);
        } finally {
            own.steps().settle(lent, state.stepsLeft);
        }
        fuel = state.fuel - FUEL_PER_STOP;
        if (fuel <= 0 || (stop == Stop.FORK && pool.sharingDelay().nanos() == 0 && pool.hasIdle())) {
            tick(own);
        }
    }

    private void tick(RunQueue own) {
        long now = System.nanoTime();
        if (now - flushedNanos > FLUSH_NANOS) {
            own.flush();
            if (startsSinceFlush >= RAPID_STARTS) {
                pool.holdIdleCarriers(now);
            }
            pool.sharingDelay().decay();
            flushedNanos = now;
            startsSinceFlush = 0;
            carrier.offerIfDue(now);
        }
        shareIfWorthwhile(own, now);
        own.tick(now);
        fuel = FUEL_ALONE;
    }

    /** A parent whose children end at once is never waiting for long, and so stays where its memory is cached. */
    private void shareIfWorthwhile(RunQueue own, long now) {
        if (!hasBacklog || !own.hasWaiting()) {
            hasBacklog = own.hasWaiting();
            backlogNanos = now;
        }
        if (hasBacklog && now - backlogNanos >= pool.sharingDelay().nanos() && pool.share(own)) {
            stintNanos = backlogNanos;
            backlogNanos = now;
        }
    }

    private void goIdle(RunQueue own) {
        try {
            try {
                own.close();
                // Workers that keep handing one another short queues would otherwise never reach a tick.
                carrier.offerIfDue(System.nanoTime());
            } finally {
                queue = null;
                current = null;
                pool.sharingDelay().adapt(System.nanoTime() - stintNanos);
                pool.release(this);
            }
        } catch (RuntimeException | Error e) {
            run.termination().stop(e);
        }
    }
}
