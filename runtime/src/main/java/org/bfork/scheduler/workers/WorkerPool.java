package org.bfork.scheduler.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.bfork.scheduler.RunContext;
import org.jspecify.annotations.Nullable;

/**
 * A run's workers, one for each of the JVM's carrier threads. So only that many of a run's virtual threads can run at
 * once, and the schedule chooses them rather than the JVM. Any thread may call any method.
 */
public final class WorkerPool {
    private final Runnable onIdle;
    private final List<Worker> workers = new ArrayList<>();
    private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();
    private final AtomicInteger busy = new AtomicInteger();
    private final SharingDelay sharingDelay = new SharingDelay();

    /** {@code onIdle} is called each time that a worker has closed its queue, and is free again. */
    public WorkerPool(RunContext run, Runnable onIdle) {
        this.onIdle = onIdle;
        int carriers = Integer.getInteger("jdk.virtualThreadScheduler.parallelism",
                Runtime.getRuntime().availableProcessors());
        for (int i = 0; i < carriers; i++) {
            workers.add(new Worker(run, new ForWorkers()));
        }
        idle.addAll(workers);
    }

    public int size() {
        return workers.size();
    }

    /** How many workers have a queue. */
    public int busy() {
        return busy.get();
    }

    /** If a worker is idle, asks for a queue and starts the worker on it. Returns whether there were both. */
    public boolean tryStart(Supplier<@Nullable RunQueue> source) {
        Worker worker = idle.poll();
        if (worker == null) {
            return false;
        }
        busy.incrementAndGet();
        RunQueue queue = source.get();
        if (queue == null) {
            makeIdle(worker);
            return false;
        }
        worker.start(queue);
        return true;
    }

    private void makeIdle(Worker worker) {
        idle.add(worker);
        if (busy.decrementAndGet() == 0) {
            workers.forEach(each -> each.hold().release());
        }
        onIdle.run();
    }

    private final class ForWorkers implements Worker.Pool {
        @Override
        public boolean hasIdle() {
            return busy() < size();
        }

        @Override
        public boolean share(RunQueue queue) {
            return tryStart(queue::split);
        }

        @Override
        public SharingDelay sharingDelay() {
            return sharingDelay;
        }

        @Override
        public void holdIdleCarriers(long nanos) {
            workers.forEach(worker -> worker.hold().extend(nanos));
        }

        @Override
        public void release(Worker worker) {
            makeIdle(worker);
        }
    }
}
