package org.bfork.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.bfork.machine.Bytes;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.jspecify.annotations.Nullable;

/**
 * The input of all threads: each byte goes to exactly one. A platform thread does each read of the stream, so that a
 * stream that blocks holds up neither a carrier thread nor the end of the run.
 */
public final class SharedInput {
    /** The end of input. */
    public static final int END = -1;
    /** No byte is at hand. */
    public static final int NOT_YET = -2;

    private static final int BUFFER_BYTES = 64 * 1024;
    private static final long READER_EXIT_MILLIS = 20;
    /** How long a read counts as about to end: when the stream has bytes ready, and when it has none. */
    private static final long SOON_IF_READY_NANOS = 200_000_000;
    private static final long SOON_IF_EMPTY_NANOS = 2_000_000;

    private final InputStream stream;
    private final Runnable beforeBlocking;
    private final Consumer<RunException> onFailure;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition arrived = lock.newCondition();
    private final Condition outlookChanged = lock.newCondition();
    private final Bytes buffer = new Bytes();
    private @Nullable Thread reader;
    private boolean reading;
    private long soonEndsNanos;
    private boolean ended;
    private volatile boolean closed;

    /** {@code beforeBlocking} and {@code onFailure} are called on the thread that reads the stream. */
    public SharedInput(InputStream stream, Runnable beforeBlocking, Consumer<RunException> onFailure) {
        this.stream = stream;
        this.beforeBlocking = beforeBlocking;
        this.onFailure = onFailure;
    }

    /** Any thread: the next byte, {@link #END} or {@link #NOT_YET}, without waiting. */
    public int poll() {
        lock.lock();
        try {
            if (buffer.hasRemaining()) {
                return buffer.take();
            }
            return ended ? END : NOT_YET;
        } finally {
            lock.unlock();
        }
    }

    /** Any of a few threads: like {@link #poll}, but reads the stream, and waits while that is about to end. */
    public int pollSoon() {
        lock.lock();
        try {
            int value = poll();
            while (value == NOT_YET && !closed) {
                startReading();
                long left = soonEndsNanos - System.nanoTime();
                if (left <= 0) {
                    break;
                }
                outlookChanged.awaitNanos(left);
                value = poll();
            }
            return value;
        } catch (InterruptedException _) {
            // Only the wait is cut short: the caller goes on to take(), which closing releases.
            return NOT_YET;
        } finally {
            lock.unlock();
        }
    }

    /** Any thread: waits for the next byte or {@link #END}. Gives {@link #NOT_YET} only once the input is closed. */
    public int take() {
        lock.lock();
        try {
            int value = poll();
            while (value == NOT_YET && !closed) {
                startReading();
                arrived.awaitUninterruptibly();
                value = poll();
            }
            // Waiters wake one another in turn, since there may be a million of them and one byte.
            arrived.signal();
            return value;
        } finally {
            lock.unlock();
        }
    }

    /** Only a thread that no other can read before: lends it all that is at hand. */
    public void lend(Bytes loan) {
        transfer(buffer, loan);
    }

    /** The borrower, before any other thread can read: returns what it has not read. */
    public void takeBack(Bytes loan) {
        if (loan.hasRemaining()) {
            transfer(loan, buffer);
        }
    }

    /** Any thread: releases all who wait, and interrupts a read in progress. The stream stays open. */
    public void close() throws InterruptedException {
        Thread last;
        lock.lock();
        try {
            closed = true;
            outlookChanged.signalAll();
            arrived.signal();
            last = reader;
        } finally {
            lock.unlock();
        }
        if (last != null) {
            last.interrupt();
            last.join(READER_EXIT_MILLIS);
        }
    }

    private void transfer(Bytes from, Bytes to) {
        lock.lock();
        try {
            to.set(from.array, from.position, from.limit);
            from.position = from.limit;
        } finally {
            lock.unlock();
        }
    }

    private void startReading() {
        if (!reading) {
            reading = true;
            expectWithin(SOON_IF_READY_NANOS);
            byte[] array = buffer.array.length > 0 ? buffer.array : new byte[BUFFER_BYTES];
            reader = Thread.ofPlatform().name("bfork-input").daemon().start(() -> fill(array));
        }
    }

    private void fill(byte[] array) {
        int count;
        try {
            if (mayBlock()) {
                expectWithin(SOON_IF_EMPTY_NANOS);
                beforeBlocking.run();
            }
            if (closed) {
                // What the stream holds now is for whoever uses it after this run.
                return;
            }
            count = stream.read(array);
        } catch (IOException | RuntimeException | Error e) {
            onFailure.accept(new RunException(Ending.INPUT_FAILED, "cannot read the input: " + e.getMessage(), e));
            return;
        }
        lock.lock();
        try {
            buffer.set(array, 0, Math.max(count, 0));
            ended = count < 0;
            reading = false;
            outlookChanged.signalAll();
            arrived.signal();
        } finally {
            lock.unlock();
        }
    }

    private void expectWithin(long nanos) {
        lock.lock();
        try {
            soonEndsNanos = System.nanoTime() + nanos;
            outlookChanged.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private boolean mayBlock() {
        try {
            return stream.available() == 0;
        } catch (IOException _) {
            // Some devices cannot say, and can still be read.
            return true;
        }
    }
}
