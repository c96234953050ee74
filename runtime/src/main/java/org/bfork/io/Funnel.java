package org.bfork.io;

import java.io.OutputStream;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.bfork.limits.OutputQuota;
import org.jctools.queues.varhandle.MpscUnboundedVarHandleArrayQueue;

/**
 * Serialises the output of all threads. Producers put bytes on a lock-free queue, and one writer thread, started
 * with the first, takes them off. Whatever is sent before something else is written before it.
 */
public final class Funnel implements Sink {
    private static final long CAPACITY = 256 * 1024;
    /** What an item weighs besides its bytes, so that tiny pieces fill the funnel too. */
    private static final int ITEM_WEIGHT = 24;
    /** The writer waits this long for more before it sleeps, so that a busy producer rarely has to wake it. */
    private static final long NAP_NANOS = 1_000_000;
    private static final int QUEUE_CHUNK = 1024;

    private final Queue<Object> queue = new MpscUnboundedVarHandleArrayQueue<>(QUEUE_CHUNK);
    private final OutputQuota quota;
    private final Outlet outlet;
    private final Consumer<Throwable> onFailure;
    private final StreamThread writer = new StreamThread("bfork-funnel", this::writeAll);
    private final AtomicLong sentBytes;
    /** This and {@link #written} count the weight of items. */
    private final AtomicLong sent = new AtomicLong();
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition progress = lock.newCondition();
    private volatile long written;
    private volatile boolean asleep;
    private volatile boolean unblocked;
    private volatile boolean closed;

    /**
     * Starts no thread yet.
     *
     * @param bytesBefore how much of the quota the stream has been given already
     * @param onFailure called on the writer thread if the stream fails, or the quota or the heap is full
     */
    public Funnel(OutputStream stream, OutputQuota quota, long bytesBefore, Consumer<Throwable> onFailure) {
        this.quota = quota;
        this.outlet = new Outlet(stream, quota, bytesBefore);
        this.sentBytes = new AtomicLong(bytesBefore);
        this.onFailure = onFailure;
    }

    /** Any thread: queues the bytes, and then waits while the funnel is too full. */
    @Override
    public void send(byte[] bytes) {
        sentBytes.addAndGet(bytes.length);
        enqueue(bytes, bytes.length + ITEM_WEIGHT);
    }

    /** Any thread: queues an event for the writer to run, and then waits likewise. */
    @Override
    public void send(Runnable event) {
        enqueue(event, ITEM_WEIGHT);
    }

    @Override
    public long room() {
        return quota.bytes() - sentBytes.get();
    }

    /** Any thread. It stops a thread that writes alone at its command; among several, the writer keeps the quota. */
    @Override
    public long requireRoomAfter(int waiting) {
        long room = room();
        if (room <= waiting) {
            throw quota.exceeded();
        }
        return room;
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
        writer.unpark();
        return writer.join(wait);
    }

    /** Any thread: for how long the writer has been in its present call to the stream or a listener. */
    public long blockedNanos() {
        return outlet.blockedNanos();
    }

    /** Gives up on a stream that takes no more: drops what is queued, and tries for so long to get the writer out. */
    public void abandon(Duration wait) throws InterruptedException {
        outlet.discardAll();
        writer.dismiss(wait);
    }

    /** After closing: how many bytes were due, and are not known to have reached the stream. */
    public long undeliveredBytes() {
        return outlet.undelivered(sentBytes.get());
    }

    private void enqueue(Object item, int weight) {
        // Counted first, so that the total never lags behind what stands before a later item.
        long total = sent.addAndGet(weight);
        queue.add(item);
        writer.start();
        long backlog = total - written;
        if (backlog > CAPACITY) {
            awaitWritten(total - CAPACITY / 2);
        } else if (mustWake(backlog, weight)) {
            writer.unpark();
        }
    }

    private boolean mustWake(long backlog, int weight) {
        VarHandle.fullFence();
        return asleep || (backlog > CAPACITY / 2 && backlog - weight <= CAPACITY / 2);
    }

    private void awaitWritten(long target) {
        writer.unpark();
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
        } catch (RuntimeException | Error e) {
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
