package org.bfork.limits;

import java.util.concurrent.atomic.AtomicLongArray;
import org.bfork.machine.MemoryBudget;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.jspecify.annotations.Nullable;

/** Counts threads and their memory against a {@link Capacity}. Any thread may call any method, and none blocks. */
public final class Ledger implements MemoryBudget {
    /** The counters lie together and away from all else, so that a fork takes one cache line from other cores. */
    private static final int ALIVE = 8;
    private static final int BYTES = 9;
    private static final int STARTED = 10;
    private static final int PEAK = 11;
    private static final int PEAK_BYTES = 12;
    private static final int SLOTS = 20;

    private final Capacity capacity;
    private final AtomicLongArray counters = new AtomicLongArray(SLOTS);
    private volatile long ceiling;

    public Ledger(Capacity capacity) {
        this(capacity, 0, 0);
    }

    /** Counts on from so many threads and bytes. */
    public Ledger(Capacity capacity, long threads, long bytes) {
        this.capacity = capacity;
        this.ceiling = capacity.bytes();
        // Whoever hands a ledger to another thread publishes these.
        counters.setPlain(ALIVE, threads);
        counters.setPlain(BYTES, bytes);
    }

    /** A copy of a ledger that no other thread is using. */
    public Ledger(Ledger original) {
        this(original.capacity, original.alive(), original.bytes());
        counters.set(STARTED, original.started());
        counters.set(PEAK, original.peak());
    }

    public Capacity capacity() {
        return capacity;
    }

    /** Refuses memory beyond so many bytes in all, or beyond the capacity if that is less. */
    public void setCeiling(long bytes) {
        ceiling = Math.min(bytes, capacity.bytes());
    }

    /**
     * Counts a run's first thread, and gives it the number 1.
     *
     * @throws RunException if it does not fit
     */
    public void admitFirst(long bytes) {
        Ending limit = admit(bytes);
        if (limit != null) {
            throw new RunException(limit, capacity.describe(limit), null);
        }
        nextNumber();
    }

    /** Counts a thread and its bytes, and returns null; or counts nothing, and returns the limit that is in the way. */
    public @Nullable Ending admit(long bytes) {
        if (!reserve(bytes)) {
            return Ending.MEMORY_LIMIT;
        }
        long count = add(ALIVE, 1, capacity.threads());
        if (count < 0) {
            release(bytes);
            return Ending.THREAD_LIMIT;
        }
        if (count > peak()) {
            counters.accumulateAndGet(PEAK, count, Math::max);
        }
        return null;
    }

    /** Counts an admitted thread as started, and returns how many that makes. */
    public long nextNumber() {
        return counters.incrementAndGet(STARTED);
    }

    public void retire(long bytes) {
        release(bytes);
        counters.decrementAndGet(ALIVE);
    }

    @Override
    public boolean reserve(long bytes) {
        long total = add(BYTES, bytes, ceiling);
        if (total > counters.get(PEAK_BYTES)) {
            counters.accumulateAndGet(PEAK_BYTES, total, Math::max);
        }
        return total >= 0;
    }

    @Override
    public void release(long bytes) {
        counters.addAndGet(BYTES, -bytes);
    }

    @Override
    public long available() {
        return Math.max(0, ceiling - bytes());
    }

    /** Whether more than half of either limit is in use. */
    public boolean isHalfFull() {
        return bytes() > capacity.bytes() / 2 || alive() > capacity.threads() / 2;
    }

    public long alive() {
        return counters.get(ALIVE);
    }

    public long bytes() {
        return counters.get(BYTES);
    }

    public long started() {
        return counters.get(STARTED);
    }

    public long peak() {
        return counters.get(PEAK);
    }

    /** What it has counted, with so many steps. */
    public Usage usage(long steps) {
        return new Usage(started(), peak(), counters.get(PEAK_BYTES), steps);
    }

    /** Returns the new total, or -1 if it would pass the limit. */
    private long add(int counter, long amount, long limit) {
        while (true) {
            long before = counters.get(counter);
            if (amount > limit - before) {
                return -1;
            }
            if (counters.compareAndSet(counter, before, before + amount)) {
                return before + amount;
            }
        }
    }
}
