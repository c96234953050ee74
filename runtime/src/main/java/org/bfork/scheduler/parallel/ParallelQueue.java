package org.bfork.scheduler.parallel;

import java.util.Objects;
import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.limits.Ledger;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Bytes;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.scheduler.OutputBuffer;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.workers.RunQueue;
import org.bfork.scheduler.workers.WorkerPool;
import org.jspecify.annotations.Nullable;

/** One worker's threads under the parallel schedule. A thread that has to wait leaves the worker to the next. */
final class ParallelQueue implements RunQueue {
    private final RunContext run;
    private final Ledger ledger;
    private final WorkerPool workers;
    private final Inbox inbox;
    private final OutputBuffer output;
    private final Bytes input = new Bytes();
    private final FairQueue waiting;
    private final GracePeriod grace;
    private @Nullable ParallelThread running;
    /** Goes to the inbox once the worker has let go of it, since another may take it up at once. */
    private @Nullable ParallelThread blocked;

    ParallelQueue(RunContext run, Ledger ledger, WorkerPool workers, Inbox inbox) {
        this.run = run;
        this.ledger = ledger;
        this.workers = workers;
        this.inbox = inbox;
        this.output = new OutputBuffer(run.output());
        this.waiting = new FairQueue(ledger, System.nanoTime());
        this.grace = new GracePeriod(ledger);
    }

    @Override
    public ParallelThread thread() {
        return Objects.requireNonNull(running);
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public StepAccount steps() {
        return run.steps();
    }

    @Override
    public int stepShares() {
        return workers.busy();
    }

    @Override
    public boolean hasRunning() {
        return running != null;
    }

    @Override
    public boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    @Override
    public boolean dispatch() {
        if (blocked != null) {
            inbox.addReader(blocked);
            blocked = null;
        }
        if (waiting.isEmpty()) {
            takeInbox();
        }
        return resumeNext();
    }

    @Override
    public void tick(long nanos) {
        takeInbox();
        if (waiting.isTimeUp(nanos) && running != null) {
            waiting.preempt(suspend());
        }
    }

    @Override
    public void flush() {
        if (running != null && ledger.alive() == 1 && workers.busy() == 1) {
            // No other thread has bytes that could come between these and the rest of their line.
            output.endPiece(running.observer());
        } else if (running != null) {
            output.endLines(running.observer());
        }
        output.flush();
    }

    @Override
    public RunQueue split() {
        // What a parent wrote before its Y comes before anything from it or its child afterwards.
        output.flush();
        ParallelQueue other = new ParallelQueue(run, ledger, workers, inbox);
        other.waiting.addReady(waiting.removeOldest());
        return other;
    }

    @Override
    public void close() {
        if (blocked != null) {
            waiting.addReady(blocked);
        }
        if (running != null || resumeNext()) {
            run.noteUnfinished(thread());
        }
        while (running != null || resumeNext()) {
            ThreadObserver observer = thread().observer();
            output.endPiece(observer);
            running = null;
            observer.ended();
        }
        output.flush();
    }

    @Override
    public boolean awaitRoom() {
        if (grace.isOver()) {
            return false;
        }
        thread().state().fuel = 0;
        if (hasWaiting()) {
            waiting.preempt(suspend());
        }
        return true;
    }

    @Override
    public boolean awaitSteps() {
        // Its own loan, or another worker's, is yet to be settled.
        thread().state().fuel = 0;
        return !steps().isSpent();
    }

    @Override
    public boolean mayFork() {
        if (waiting.mayFork(thread())) {
            return true;
        }
        waiting.preempt(suspend());
        return false;
    }

    @Override
    public ReadResult read() {
        ParallelThread reader = thread();
        output.endPiece(reader.observer());
        ReadResult value = reader.received == Nothing.NOT_YET ? run.input().poll() : reader.received;
        reader.received = Nothing.NOT_YET;
        if (value == Nothing.NOT_YET) {
            output.flush();
            // The worker stays through a short wait, in which other readers would only pile up behind this one.
            value = run.input().pollSoon();
            reader.state().fuel = 0;
        }
        if (value == Nothing.NOT_YET) {
            blocked = suspend();
        } else if (ledger.alive() == 1) {
            run.input().lend(input);
        }
        return value;
    }

    @Override
    public void write(byte value) {
        output.write(value, thread().observer());
    }

    @Override
    public void keepTogether(int bytes) {
        output.keepTogether(bytes, thread().observer());
    }

    @Override
    public void report(Runnable event) {
        flush();
        output.send(event);
    }

    @Override
    public void fork(ThreadState child, ThreadObserver observer) {
        ParallelThread parent = thread();
        output.endPiece(parent.observer());
        run.input().takeBack(input);
        running = new ParallelThread(child, observer, ledger.nextNumber());
        if (!waiting.addParent(parent)) {
            waiting.defer(suspend());
        }
    }

    @Override
    public void end() {
        output.endPiece(thread().observer());
        running = null;
        waiting.threadEnded();
    }

    private void takeInbox() {
        for (ParallelThread ready = inbox.poll(); ready != null; ready = inbox.poll()) {
            waiting.addReady(ready);
        }
    }

    private boolean resumeNext() {
        ParallelThread next = waiting.next();
        if (next == null) {
            return false;
        }
        running = next;
        next.state().output = output.room();
        next.state().input = input;
        byte[] piece = next.openPiece;
        if (piece != null) {
            next.openPiece = null;
            ledger.release(piece.length);
            output.reopen(piece);
        }
        return true;
    }

    /** A thread that waits counts for just what it needs: its trimmed tape, and its unfinished line. */
    private ParallelThread suspend() {
        ParallelThread thread = thread();
        thread.state().trim(ledger);
        output.endLines(thread.observer());
        if (output.openBytes() > 0) {
            if (!ledger.reserve(output.openBytes())) {
                throw run.stops().overLimit(Ending.MEMORY_LIMIT, this);
            }
            thread.openPiece = output.removeOpenPiece();
        }
        running = null;
        return thread;
    }
}
