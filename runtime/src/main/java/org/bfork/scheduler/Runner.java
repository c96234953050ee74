package org.bfork.scheduler;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A virtual thread that runs only while it holds a lane. Other threads may only claim and resume it. */
abstract class Runner {
    private final AtomicBoolean claimable = new AtomicBoolean(true);
    private final Scheduler scheduler;
    private @Nullable Thread thread;
    private volatile @Nullable Lane lane;
    private long heldSinceNanos;
    private boolean deferred;
    private boolean hasWaited;

    Runner(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** The virtual thread's work. Returns who is to have the lane next, if it matters. */
    abstract @Nullable Runner live();

    /** Gives back what the thread holds, whether it has run or not. */
    abstract void retire();

    /** Before it has started: whether it could get anything done. If not, it is claimed when its turn comes. */
    abstract boolean isWorthStarting();

    /** The virtual thread is about to wait for the first time, and keeps a stack on the heap from now on. */
    abstract void countStack();

    final boolean isClaimable() {
        return claimable.get();
    }

    /** Any thread: wins the right to {@link #resume} a runner that waits for a lane. */
    final boolean claim() {
        return claimable.compareAndSet(true, false);
    }

    /** The thread that claimed this runner: hands it a lane. Returns false if it has no use for one. */
    final boolean resume(Lane given) {
        if (thread == null && !prepareToStart()) {
            return false;
        }
        Thread existing = thread;
        heldSinceNanos = System.nanoTime();
        lane = given;
        if (existing == null) {
            thread = Thread.ofVirtual().unstarted(this::run);
            thread.start();
        } else {
            LockSupport.unpark(existing);
        }
        return true;
    }

    /** Leaves a parent to wait in this lane, or in an idle one. */
    final void leaveBehind(Runner parent) {
        lane().addEager(parent);
        scheduler.share(lane());
    }

    /** Between slices: spreads the work, and lets others have the lane if they are due and this one can wait. */
    final void offerLane(boolean canWait) {
        lane().carrier.offerIfDue();
        scheduler.share(lane());
        if (canWait && lane().isTimeUp(heldSinceNanos)) {
            rest();
        }
    }

    final boolean sharesLane() {
        return lane().hasWaiting();
    }

    /** Lets all who wait in this lane run first. */
    final void rest() {
        if (!sharesLane()) {
            lane().carrier.offer();
            return;
        }
        Lane own = giveUpLaneToWait();
        claimable.set(true);
        own.addResting(this);
        scheduler.release(own);
        awaitLane();
    }

    /** Waits for something else, without a lane. */
    final int block(IntSupplier wait) {
        scheduler.release(giveUpLaneToWait());
        try {
            return wait.getAsInt();
        } finally {
            claimable.set(true);
            scheduler.wake(this);
            awaitLane();
        }
    }

    /** Waits without a lane until the condition holds. Whoever makes it hold must then try to claim this runner. */
    final void holdBack(BooleanSupplier condition) {
        scheduler.heldBack().add(this);
        while (!condition.getAsBoolean()) {
            Lane own = giveUpLaneToWait();
            claimable.set(true);
            if (condition.getAsBoolean() && claim()) {
                lane = own;
            } else {
                scheduler.release(own);
                awaitLane();
            }
        }
        scheduler.heldBack().remove(this);
    }

    /** Returns whether to start. Until its turn comes, a runner that would only wait costs less without a thread. */
    private boolean prepareToStart() {
        while (!mustStartOrEnd()) {
            deferred = true;
            scheduler.heldBack().add(this);
            claimable.set(true);
            if (!mustStartOrEnd() || !claim()) {
                return false;
            }
            if (thread != null) {
                // Another claimed and started it meanwhile, and it waits again.
                return true;
            }
        }
        if (deferred) {
            scheduler.heldBack().remove(this);
        }
        if (scheduler.run.isStopping()) {
            retire();
            return false;
        }
        return true;
    }

    private boolean mustStartOrEnd() {
        return scheduler.run.isStopping() || isWorthStarting();
    }

    private void run() {
        Runner next = null;
        try {
            next = live();
        } catch (RuntimeException | Error e) {
            scheduler.run.stop(e);
        }
        try {
            handOver(next);
        } catch (RuntimeException | Error e) {
            scheduler.run.stop(e);
        }
    }

    private void handOver(@Nullable Runner next) {
        Lane own = giveUpLane();
        retire();
        if (next == null || !next.claim() || !next.resume(own)) {
            scheduler.release(own);
        }
    }

    private Lane lane() {
        return Objects.requireNonNull(lane);
    }

    private Lane giveUpLaneToWait() {
        if (!hasWaited) {
            hasWaited = true;
            countStack();
        }
        return giveUpLane();
    }

    private Lane giveUpLane() {
        Lane own = lane();
        own.carrier.offerIfDue();
        lane = null;
        return own;
    }

    private void awaitLane() {
        while (lane == null) {
            LockSupport.park(this);
        }
    }
}
