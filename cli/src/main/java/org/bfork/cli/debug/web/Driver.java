package org.bfork.cli.debug.web;

import java.io.InterruptedIOException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Runs one move at a time on a thread of its own, and lets requests in between its slices. Whoever touches the
 * workspace holds this lock: a request through {@link #inTurn}, and a move all along.
 */
final class Driver {
    /** A move that is over by then is answered in one request. */
    private static final long PATIENCE_NANOS = 60_000_000;

    /** Fair, so that a move that lets go does not get it straight back. */
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition changed = lock.newCondition();
    private boolean isMoving;
    private boolean isToPause;
    private boolean isWaiting;

    /** Any thread. */
    <T> T inTurn(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            changed.signalAll();
            lock.unlock();
        }
    }

    /** In turn. */
    boolean isMoving() {
        return isMoving;
    }

    /** In turn: whether the move is in {@link #await}. */
    boolean isWaiting() {
        return isWaiting;
    }

    /** In turn: returns once no move is under way. Other requests may have had a turn by then. */
    void pause() {
        while (isMoving) {
            isToPause = true;
            changed.signalAll();
            changed.awaitUninterruptibly();
        }
    }

    /** In turn: starts a move in place of the one under way. */
    void start(Runnable move) {
        pause();
        isMoving = true;
        isToPause = false;
        Thread.ofPlatform().name("bfork-move").daemon().start(() -> {
            lock.lock();
            try {
                move.run();
            } finally {
                isMoving = false;
                changed.signalAll();
                lock.unlock();
            }
        });
        linger();
    }

    /** In turn: gives the move a moment to end, or to wait again. */
    void linger() {
        isWaiting = false;
        changed.signalAll();
        try {
            long nanos = PATIENCE_NANOS;
            while (isMoving && !isWaiting && nanos > 0) {
                nanos = changed.awaitNanos(nanos);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** The move, between two slices: lets requests in, and interrupts itself if one has asked for a pause. */
    void giveWay() {
        if (lock.hasQueuedThreads()) {
            lock.unlock();
            lock.lock();
        }
        if (isToPause) {
            Thread.currentThread().interrupt();
        }
    }

    /** The move: lets requests in until a condition holds. */
    void await(BooleanSupplier condition) throws InterruptedIOException {
        try {
            while (!condition.getAsBoolean()) {
                if (isToPause) {
                    throw new InterruptedIOException();
                }
                isWaiting = true;
                changed.signalAll();
                changed.awaitUninterruptibly();
            }
        } finally {
            isWaiting = false;
        }
    }
}
