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

    Runner(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** The virtual thread's work. Returns who is to have the lane next, if it matters. */
    abstract @Nullable Runner live();

    /** Gives back what the thread holds, whether it has run or not. */
    abstract void retire();

    final boolean isClaimable() {
        return claimable.get();
    }

    /** Any thread: wins the right to {@link #resume} a runner that waits for a lane. */
    final boolean claim() {
        return claimable.compareAndSet(true, false);
    }

    /** The thread that claimed this runner: hands it a lane. Returns false if it needs none, as the run is over. */
    final boolean resume(Lane given) {
        Thread existing = thread;
        if (existing == null && scheduler.run.isStopping()) {
            retire();
            return false;
        }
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

    /** Lets all who wait in this lane run first. */
    final void rest() {
        if (!lane().hasWaiting()) {
            lane().carrier.offer();
            return;
        }
        Lane own = giveUpLane();
        claimable.set(true);
        own.addResting(this);
        scheduler.release(own);
        awaitLane();
    }

    /** Waits for something else, without a lane. */
    final int block(IntSupplier wait) {
        scheduler.release(giveUpLane());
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
            Lane own = giveUpLane();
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
