package org.bfork.scheduler.ordered;

import org.bfork.limits.Ledger;
import org.bfork.limits.Usage;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.Scheduler;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.workers.WorkerPool;

/** The ordered schedule, whose workers run speculatively and commit in order, as {@link OrderedQueue} describes. */
public final class OrderedScheduler implements Scheduler {
    /** Speculative stretches share this fraction of the memory limit, on top of what the serial run needs. */
    private static final int SPECULATIVE_SHARE = 4;

    private final RunContext run;
    private final WorkerPool workers;
    private final Turns turns;

    public OrderedScheduler(RunContext run) {
        this.run = run;
        this.workers = new WorkerPool(run, this::workerIsIdle);
        this.turns = new Turns(run.output(), run.termination(), run.capacity().bytes() / SPECULATIVE_SHARE);
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        Ledger ledger = new Ledger(run.capacity());
        ledger.admitFirst(first.bytes());
        Turns.Turn turn = turns.first();
        long speculativeBytes = run.capacity().bytes() / SPECULATIVE_SHARE / Math.max(1, workers.size() - 1);
        OrderedThread thread = new OrderedThread(first, observer, turn, 1);
        workers.tryStart(() -> new OrderedQueue(run, turn, ledger, run.steps(), speculativeBytes, thread));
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
