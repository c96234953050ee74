package org.bfork.scheduler;

import java.util.concurrent.atomic.AtomicLong;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.jspecify.annotations.Nullable;

/** Counts a run's threads and memory against its limits. Any thread may call any method. */
final class Ledger {
    /** What a virtual thread takes once it has had to wait, and so has moved its stack to the heap. */
    static final int STACK_BYTES = 2304;

    /** What a thread takes besides its tape, its output and its stack. */
    private static final int THREAD_BYTES = 512;
    /** Lets a few threads wait for others to give memory back. */
    private static final int OVERDRAFT_BYTES = 16 * STACK_BYTES;

    /** A tape that grows exists twice for a moment, and the collector needs room of its own. */
    private static final int HEAP_SHARE = 3;

    private final long maxThreads;
    private final long maxMemory;
    private final boolean cutToFitHeap;
    private final AtomicLong alive = new AtomicLong();
    private final AtomicLong started = new AtomicLong();
    private final AtomicLong peak = new AtomicLong();
    private final AtomicLong memory = new AtomicLong();

    Ledger(Limits limits) {
        this.maxThreads = limits.maxThreads();
        this.maxMemory = Math.min(limits.maxMemory(), Runtime.getRuntime().maxMemory() / HEAP_SHARE);
        this.cutToFitHeap = maxMemory < limits.maxMemory();
    }

    /** What a thread takes before it writes. */
    static long sizeOf(ThreadState state) {
        return (long) THREAD_BYTES + state.tape.memory().length;
    }

    /** Counts a new thread and its bytes. Returns null, or the limit of which that takes more than 1/divisor. */
    @Nullable Ending admit(long bytes, int divisor) {
        if (!reserve(bytes, divisor)) {
            return Ending.MEMORY_LIMIT;
        }
        long count = add(alive, 1, maxThreads / divisor);
        if (count < 0) {
            release(bytes);
            return Ending.THREAD_LIMIT;
        }
        if (count > peak.get()) {
            peak.accumulateAndGet(count, Math::max);
        }
        return null;
    }

    /** Gives an admitted thread its number. */
    long nextNumber() {
        return started.incrementAndGet();
    }

    /** Counts a thread out, and returns whether it was the last. */
    boolean retire(long bytes) {
        release(bytes);
        return alive.decrementAndGet() == 0;
    }

    /** Takes bytes, unless that uses more than 1/divisor of the limit. */
    boolean reserve(long bytes, int divisor) {
        return add(memory, bytes, maxMemory / divisor) >= 0;
    }

    /** Takes bytes that cannot be refused, and returns whether the limit still holds. */
    boolean overdraw(long bytes) {
        return memory.addAndGet(bytes) - OVERDRAFT_BYTES <= maxMemory;
    }

    boolean isHalfFull() {
        return memory.get() > maxMemory / 2;
    }

    void release(long bytes) {
        memory.addAndGet(-bytes);
    }

    long maxMemory() {
        return maxMemory;
    }

    long alive() {
        return alive.get();
    }

    long started() {
        return started.get();
    }

    long peak() {
        return peak.get();
    }

    String describe(Ending limit) {
        if (limit == Ending.THREAD_LIMIT) {
            return "more than " + maxThreads + (maxThreads == 1 ? " thread" : " threads") + " would be alive at once";
        }
        String size = maxMemory >= 1 << 20 ? (maxMemory >> 20) + " MiB" : maxMemory + " bytes";
        return "the run needs more memory than its limit of " + size
                + (cutToFitHeap ? ", which is all that the Java heap allows" : "");
    }

    /** Returns the new total, or -1 if it would pass the ceiling. */
    private static long add(AtomicLong counter, long amount, long ceiling) {
        while (true) {
            long before = counter.get();
            if (amount > ceiling - before) {
                return -1;
            }
            if (counter.compareAndSet(before, before + amount)) {
                return before + amount;
            }
        }
    }
}
