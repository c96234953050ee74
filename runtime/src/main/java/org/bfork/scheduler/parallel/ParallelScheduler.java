package org.bfork.scheduler.parallel;

import org.bfork.limits.Ledger;
import org.bfork.limits.Usage;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.Scheduler;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.workers.WorkerPool;

/** The parallel schedule: threads run on all workers, act as they come, and count against one ledger. */
public final class ParallelScheduler implements Scheduler {
    private final RunContext run;
    private final Ledger ledger;
    private final WorkerPool workers;
    private final Inbox inbox;

    public ParallelScheduler(RunContext run) {
        this.run = run;
        this.ledger = new Ledger(run.capacity());
        this.workers = new WorkerPool(run, this::workerIsIdle);
        this.inbox = new Inbox(run.input(), this::findWorker);
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        ledger.admitFirst(first.bytes());
        inbox.addFirstThread(new ParallelThread(first, observer, 1));
    }

    @Override
    public void wakeAll() {
        if (inbox.hasReady()) {
            findWorker();
        }
    }

    @Override
    public Usage usage() {
        return ledger.usage(run.steps().spent());
    }

    /** If no worker is idle, one takes in the inbox at its next tick, or when it has gone idle. */
    private void findWorker() {
        workers.tryStart(() -> new ParallelQueue(run, ledger, workers, inbox));
    }

    private void workerIsIdle() {
        if (inbox.hasReady()) {
            findWorker();
        } else if (inbox.isEmptyWhile(() -> workers.busy() == 0)) {
            run.termination().finish();
        }
    }
}
