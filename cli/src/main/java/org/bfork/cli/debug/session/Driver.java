package org.bfork.cli.debug.session;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Runs one move at a time on a thread of its own, and lets requests in between its slices. Whoever touches the
 * session holds this lock: a request through {@link #inTurn}, and a move all along.
 */
public final class Driver {
    /** A move that is over by then is answered in one request. */
    private static final long PATIENCE_NANOS = 60_000_000;
    /** A key that is held down must not keep the run moving for long after. */
    private static final int MAX_QUEUED = 4;

    /** One that is a replay passes through earlier rounds, where no other move may begin. */
    public record Move(Runnable work, boolean isReplay) { }

    /** Fair, so that a move that lets go does not get it straight back. */
    private final ReentrantLock lock = new ReentrantLock(true);
    private final Condition changed = lock.newCondition();
    private final Queue<Move> queued = new ArrayDeque<>();
    private boolean isMoving;
    private boolean isReplaying;
    private boolean isToPause;
    private boolean isWaiting;

    /** Any thread. */
    public <T> T inTurn(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            changed.signalAll();
            lock.unlock();
        }
    }

    /** In turn. */
    public boolean isMoving() {
        return isMoving;
    }

    /** In turn. */
    public boolean isReplaying() {
        return isReplaying;
    }

    /** In turn: whether the move is in {@link #await}. */
    public boolean isWaiting() {
        return isWaiting;
    }

    /** In turn: returns once no move is under way. Other requests may have had a turn by then. */
    public void pause() {
        while (isMoving) {
            queued.clear();
            isToPause = true;
            changed.signalAll();
            changed.awaitUninterruptibly();
        }
    }

    /** In turn: starts a move in place of the one under way. */
    public void start(Move move) {
        pause();
        isMoving = true;
        isReplaying = move.isReplay();
        isToPause = false;
        queued.add(move);
        Thread.ofPlatform().name("bfork-move").daemon().start(this::runQueued);
        linger();
    }

    /** In turn: starts a move from where a replay under way will end. Any other move gives way to it. */
    public void startAfterReplay(Move move) {
        if (!isReplaying || isToPause) {
            start(move);
        } else if (queued.size() < MAX_QUEUED) {
            queued.add(move);
        }
    }

    private void runQueued() {
        lock.lock();
        try {
            for (Move move = queued.poll(); move != null; move = queued.poll()) {
                isReplaying = move.isReplay();
                move.work().run();
            }
        } finally {
            isMoving = false;
            isReplaying = false;
            changed.signalAll();
            lock.unlock();
        }
    }

    /** In turn: gives the move a moment to end, or to wait again. */
    public void linger() {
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
    public void giveWay() {
        if (lock.hasQueuedThreads()) {
            lock.unlock();
            lock.lock();
        }
        if (isToPause) {
            Thread.currentThread().interrupt();
        }
    }

    /** The move, between two slices: lets requests in for so long, or until one asks for a pause. */
    public void rest(Duration time) {
        try {
            for (long nanos = time.toNanos(); nanos > 0 && !isToPause; ) {
                nanos = changed.awaitNanos(nanos);
            }
        } catch (InterruptedException _) {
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
