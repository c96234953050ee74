package org.bfork.scheduler.ordered;

import org.bfork.limits.Ledger;
import org.bfork.limits.Usage;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.Scheduler;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.workers.WorkerPool;

/**
 * The ordered schedule: all that can be seen is as in the <em>serial run</em>, in which each child ends before its
 * parent goes on. Each worker runs one stretch of that run, and all but the first of those work ahead of their turn.
 */
public final class OrderedScheduler implements Scheduler {
    /** Those that work ahead share this fraction of the memory limit, on top of what the serial run needs. */
    private static final int SHARE_AHEAD = 4;

    private final RunContext run;
    private final WorkerPool workers;
    private final Turns turns;

    public OrderedScheduler(RunContext run) {
        this.run = run;
        this.workers = new WorkerPool(run, this::workerIsIdle);
        this.turns = new Turns(run.output(), run.termination(), run.capacity().bytes() / SHARE_AHEAD);
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        Ledger ledger = new Ledger(run.capacity());
        ledger.admitFirst(first.bytes());
        Turns.Turn turn = turns.first();
        long bytesAhead = run.capacity().bytes() / SHARE_AHEAD / Math.max(1, workers.size() - 1);
        OrderedThread thread = new OrderedThread(first, observer, turn, 1);
        workers.tryStart(() -> new OrderedQueue(run, turn, ledger, run.steps(), bytesAhead, thread));
    }

    @Override
    public void wakeAll() {
        turns.wakeAll();
    }

    @Override
    public Usage usage() {
        return turns.usage();
    }

    @Override
    public boolean numbersDepthFirst() {
        return true;
    }

    private void workerIsIdle() {
        if (workers.busy() == 0) {
            run.termination().finish();
        }
    }
}
