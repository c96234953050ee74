package org.bfork.io;

import static org.bfork.format.ReadResult.Nothing.NOT_YET;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.machine.Bytes;
import org.bfork.model.Ending;
import org.bfork.model.RunException;

/** The input of all threads: each value goes to exactly one. The stream is read only when a thread asks for more. */
public final class SharedInput {
    /** How long a read counts as about to end: when the stream has bytes ready, and when it has none. */
    private static final long SOON_IF_READY_NANOS = 50_000_000;
    private static final long SOON_IF_EMPTY_NANOS = 2_000_000;

    private final InputStream stream;
    private final Runnable beforeBlocking;
    private final Consumer<Throwable> onFailure;
    private final StreamThread reader = new StreamThread("bfork-input", this::readAll);
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final InputBuffer buffer;
    private final Queue<Consumer<ReadResult>> waiting = new ArrayDeque<>();
    private boolean reading;
    private long soonEndsNanos;
    private volatile boolean closed;

    /**
     * Goes on from what is in the buffer. {@code beforeBlocking} and {@code onFailure} are called on the thread that
     * reads the stream.
     */
    public SharedInput(InputBuffer buffer, InputStream stream, Runnable beforeBlocking, Consumer<Throwable> onFailure) {
        this.buffer = buffer;
        this.stream = stream;
        this.beforeBlocking = beforeBlocking;
        this.onFailure = onFailure;
    }

    /** Any thread: what comes next, without waiting. */
    public ReadResult poll() {
        lock.lock();
        try {
            return buffer.poll();
        } finally {
            lock.unlock();
        }
    }

    /** Any of a few threads: like {@link #poll}, but reads the stream, and waits while that is about to end. */
    public ReadResult pollSoon() {
        lock.lock();
        try {
            ReadResult value = poll();
            while (value == NOT_YET && !closed) {
                requestRead();
                long left = soonEndsNanos - System.nanoTime();
                if (left <= 0) {
                    break;
                }
                changed.awaitNanos(left);
                value = poll();
            }
            return value;
        } catch (InterruptedException _) {
            // Only the wait is cut short: the caller goes on to ask in another way.
            return NOT_YET;
        } finally {
            lock.unlock();
        }
    }

    /**
     * Any thread: passes what comes next on when that is known, first come first served; or
     * {@code NOT_YET} once the input is closed. The receiver may be called on any thread, and must not block.
     */
    public void whenReady(Consumer<ReadResult> receiver) {
        lock.lock();
        try {
            waiting.add(receiver);
            serveWaiting();
        } finally {
            lock.unlock();
        }
    }

    /** Any thread: waits for what {@link #whenReady} would pass on. */
    public ReadResult take() {
        CompletableFuture<ReadResult> value = new CompletableFuture<>();
        whenReady(value::complete);
        return value.join();
    }

    /** Only a thread that no other can read before: lends it all that is at hand. */
    public void lend(Bytes loan) {
        transfer(buffer.values(), loan);
    }

    /** The borrower, before any other thread can read: returns what it has not read. */
    public void takeBack(Bytes loan) {
        if (loan.hasRemaining()) {
            transfer(loan, buffer.values());
        }
    }

    /** Any thread: releases all who wait, and starts no more reads. The stream stays open. */
    public void close() {
        lock.lock();
        try {
            closed = true;
            changed.signalAll();
            serveWaiting();
        } finally {
            lock.unlock();
        }
    }

    /** After closing: tries for so long to get the reading thread out of the stream. Returns whether it has ended. */
    public boolean dismissReader(Duration wait) throws InterruptedException {
        return reader.dismiss(wait);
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

    private void serveWaiting() {
        while (!waiting.isEmpty()) {
            ReadResult value = closed ? NOT_YET : poll();
            if (value == NOT_YET && !closed) {
                requestRead();
                return;
            }
            waiting.remove().accept(value);
        }
    }

    private void requestRead() {
        if (!reading) {
            reading = true;
            expectWithin(SOON_IF_READY_NANOS);
            reader.start();
        }
    }

    private void readAll() {
        try {
            byte[] array = new byte[InputBuffer.BLOCK_BYTES];
            while (awaitRequest()) {
                publish(array, read(array));
            }
        } catch (RuntimeException | Error e) {
            // A read that outlasts the run, and is interrupted for that, is no failure of the run.
            if (!closed) {
                onFailure.accept(e);
            }
        }
    }

    private boolean awaitRequest() {
        lock.lock();
        try {
            while (!reading && !closed) {
                changed.awaitUninterruptibly();
            }
            return !closed;
        } finally {
            lock.unlock();
        }
    }

    private int read(byte[] array) {
        try {
            if (mayBlock()) {
                expectWithin(SOON_IF_EMPTY_NANOS);
                beforeBlocking.run();
            }
            // Once the run has ended, what the stream holds is for whoever uses it next.
            int count = closed ? 0 : stream.read(array);
            if (count > array.length) {
                throw new IOException("the stream claims " + count + " bytes, where " + array.length + " fit");
            }
            return count;
        } catch (Throwable e) {
            throw new RunException(Ending.INPUT_FAILED, "cannot read the input: " + Causes.describe(e), e);
        }
    }

    private void publish(byte[] array, int count) {
        lock.lock();
        try {
            if (count < 0) {
                buffer.end();
            } else {
                buffer.add(array, 0, count);
            }
            reading = false;
            changed.signalAll();
            serveWaiting();
        } finally {
            lock.unlock();
        }
    }

    private void expectWithin(long nanos) {
        lock.lock();
        try {
            soonEndsNanos = System.nanoTime() + nanos;
            changed.signalAll();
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
