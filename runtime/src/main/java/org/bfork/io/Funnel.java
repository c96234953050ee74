package org.bfork.io;

import java.io.OutputStream;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.bfork.model.RunException;
import org.jctools.queues.varhandle.MpscUnboundedVarHandleArrayQueue;

/**
 * Serialises the output of all threads. Producers put pieces on a lock-free queue, and one writer thread, started
 * with the first piece, takes them off. Whatever is sent before something else is written before it.
 */
public final class Funnel {
    private static final long CAPACITY = 256 * 1024;
    /** What an item weighs besides its bytes, so that tiny pieces fill the funnel too. */
    private static final int ITEM_WEIGHT = 24;
    /** The writer waits this long for more before it sleeps, so that a busy producer rarely has to wake it. */
    private static final long NAP_NANOS = 1_000_000;
    private static final int QUEUE_CHUNK = 1024;

    private final Queue<Object> queue = new MpscUnboundedVarHandleArrayQueue<>(QUEUE_CHUNK);
    private final Outlet outlet;
    private final Consumer<Throwable> onFailure;
    private final Thread writer = Thread.ofPlatform().name("bfork-funnel").daemon().unstarted(this::writeAll);
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicLong sent = new AtomicLong();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition progress = lock.newCondition();
    private volatile long written;
    private volatile boolean asleep;
    private volatile boolean unblocked;
    private volatile boolean closed;

    /** {@code onFailure} is called on the writer thread if the stream fails, or the limit or the heap is full. */
    public Funnel(OutputStream stream, OptionalLong limit, Consumer<Throwable> onFailure) {
        this.outlet = new Outlet(stream, limit);
        this.onFailure = onFailure;
    }

    /** Any thread: queues a piece, which the caller gives up, and then waits while the funnel is too full. */
    public void send(byte[] piece) {
        enqueue(piece, piece.length + ITEM_WEIGHT);
    }

    /** Any thread: has the writer run an event once all that was sent before is written. Waits like a piece. */
    public void send(Runnable event) {
        enqueue(event, ITEM_WEIGHT);
    }

    /** Any thread: waits until all that has been sent so far is written. */
    public void awaitWritten() {
        awaitWritten(sent.get());
    }

    /** Any thread: from now on nobody waits for the writer, so that threads can end. Nothing is dropped. */
    public void unblock() {
        unblocked = true;
        signalProgress();
    }

    /** After the last send: lets the writer finish, and returns whether it has within this time. */
    public boolean close(Duration wait) throws InterruptedException {
        closed = true;
        LockSupport.unpark(writer);
        return !started.get() || writer.join(wait);
    }

    /** Any thread: a number that rises whenever something has been written. */
    public long progress() {
        return written;
    }

    /** Gives up on a stream that takes no more: what is queued is dropped, and the writer is interrupted. */
    public void abandon() {
        outlet.discardAll();
        writer.interrupt();
    }

    private void enqueue(Object item, int weight) {
        // Counted first, so that the total never lags behind what stands before a later item.
        long total = sent.addAndGet(weight);
        queue.add(item);
        if (!started.get() && started.compareAndSet(false, true)) {
            writer.start();
        }
        long backlog = total - written;
        if (backlog > CAPACITY) {
            awaitWritten(total - CAPACITY / 2);
        } else if (mustWake(backlog, weight)) {
            LockSupport.unpark(writer);
        }
    }

    private boolean mustWake(long backlog, int weight) {
        VarHandle.fullFence();
        return asleep || (backlog > CAPACITY / 2 && backlog - weight <= CAPACITY / 2);
    }

    private void awaitWritten(long target) {
        LockSupport.unpark(writer);
        lock.lock();
        try {
            while (written < target && !unblocked) {
                progress.awaitUninterruptibly();
            }
        } finally {
            lock.unlock();
        }
    }

    private void writeAll() {
        try {
            while (!closed) {
                drain();
                LockSupport.parkNanos(NAP_NANOS);
                asleep = true;
                if (queue.isEmpty() && !closed) {
                    LockSupport.park();
                }
                asleep = false;
            }
            drain();
        } catch (RunException | OutOfMemoryError e) {
            onFailure.accept(e);
        }
    }

    private void drain() {
        long taken = written;
        for (Object item = queue.poll(); item != null; item = queue.poll()) {
            if (item instanceof byte[] piece) {
                outlet.write(piece);
                taken += piece.length;
            } else {
                outlet.run((Runnable) item);
            }
            taken += ITEM_WEIGHT;
            if (taken - written >= CAPACITY / 8) {
                publish(taken);
            }
        }
        if (taken != written) {
            publish(taken);
        }
    }

    private void publish(long taken) {
        outlet.flush();
        written = taken;
        signalProgress();
    }

    private void signalProgress() {
        lock.lock();
        try {
            progress.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
