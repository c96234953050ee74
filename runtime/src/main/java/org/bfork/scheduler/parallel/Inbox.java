package org.bfork.scheduler.parallel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.io.SharedInput;
import org.jspecify.annotations.Nullable;

/** The threads that no worker has: those that wait for input, and those that are ready. Any thread may use it. */
final class Inbox {
    private final SharedInput input;
    private final Runnable onReady;
    private final Queue<ParallelThread> ready = new ConcurrentLinkedQueue<>();
    private final AtomicLong added = new AtomicLong();
    private final AtomicLong taken = new AtomicLong();

    Inbox(SharedInput input, Runnable onReady) {
        this.input = input;
        this.onReady = onReady;
    }

    void addFirstThread(ParallelThread thread) {
        added.incrementAndGet();
        makeReady(thread);
    }

    /**
     * Keeps a thread until it has got a value, or the input has ended or is closed. Closing announces no thread, as a
     * worker for each of a million would take seconds: whoever closes the input has one worker take them all.
     */
    void addReader(ParallelThread thread) {
        added.incrementAndGet();
        input.whenReady(value -> {
            thread.received = value;
            if (value == Nothing.NOT_YET) {
                ready.add(thread);
            } else {
                makeReady(thread);
            }
        });
    }

    boolean hasReady() {
        return !ready.isEmpty();
    }

    @Nullable ParallelThread poll() {
        ParallelThread thread = ready.poll();
        if (thread != null) {
            taken.incrementAndGet();
        }
        return thread;
    }

    /** Whether a condition holds at a moment at which there is no thread here. */
    boolean isEmptyWhile(BooleanSupplier condition) {
        long before = taken.get();
        return condition.getAsBoolean() && added.get() == before;
    }

    private void makeReady(ParallelThread thread) {
        ready.add(thread);
        onReady.run();
    }
}
