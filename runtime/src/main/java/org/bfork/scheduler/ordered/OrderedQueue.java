package org.bfork.scheduler.ordered;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.limits.Ledger;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Bytes;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.OutputBuffer;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.ordered.Mode.Checkpointed;
import org.bfork.scheduler.ordered.Mode.Plain;
import org.bfork.scheduler.workers.RunQueue;
import org.jspecify.annotations.Nullable;

/**
 * One <em>stretch</em> of the <em>serial run</em>, in which each child ends before its parent goes on. A stretch is a
 * stack of parents under the running thread, and splitting off its oldest parent makes the next stretch. Only the
 * earliest stretch is committed. The others speculate: their output is buffered, and they wait to commit before they
 * read, dump or fail. In {@code Y.} the child prints 1 and the parent 0. A second worker may run the parent first, but
 * its 0 stays in the buffer until the child has ended.
 *
 * <p>In the serial run a thread is alive with just its ancestors. So each queue has a ledger of its own, which starts
 * from the ancestors that other queues hold, and gives the serial run's verdict whatever the other workers do. During
 * speculation the ledger has a lower ceiling, and a refusal only makes the worker wait to commit.
 *
 * <p>A speculative stretch does not know how many steps, or how much output, the earlier ones leave for it. Where steps
 * are counted against a limit it keeps a checkpoint, validates once they have ended, and rolls back if it has passed a
 * limit. That limit then falls within it, so a run rolls back at most once. Only the queue's worker may call it.
 */
final class OrderedQueue implements RunQueue {
    private final RunContext run;
    private final Turns.Turn turn;
    private final long speculativeBytes;
    private final Bytes input = new Bytes();
    private final Deque<OrderedThread> parents = new ArrayDeque<>();
    private Ledger ledger;
    private StepAccount steps;
    private OutputBuffer output;
    private @Nullable OrderedThread running;
    /** The ancestors of the oldest thread here, which later stretches run. */
    private long ancestors;
    private long ancestorBytes;
    private Mode mode = Plain.COMMITTED;

    /** Takes a thread that the ledger has counted, with its ancestors. */
    OrderedQueue(RunContext run, Turns.Turn turn, Ledger ledger, StepAccount steps, long speculativeBytes,
            OrderedThread first) {
        this.run = run;
        this.turn = turn;
        this.ledger = ledger;
        this.steps = steps;
        this.speculativeBytes = speculativeBytes;
        this.output = new OutputBuffer(turn);
        parents.push(first);
    }

    @Override
    public OrderedThread thread() {
        return Objects.requireNonNull(running);
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public StepAccount steps() {
        return steps;
    }

    @Override
    public boolean hasRunning() {
        return running != null;
    }

    @Override
    public boolean hasWaiting() {
        return !parents.isEmpty();
    }

    @Override
    public boolean dispatch() {
        if (parents.isEmpty() && mode instanceof Checkpointed checkpoint && turn.awaitEarlier()) {
            validate(checkpoint);
        }
        return resumeParent();
    }

    @Override
    public void tick(long nanos) {
        if (mode instanceof Checkpointed checkpoint) {
            mode = checkpoint.deferring(false);
            if (!checkpoint.defersValidation() && turn.isEarliest()) {
                validate(checkpoint);
            }
        } else if (mode == Plain.SPECULATIVE && turn.isCommitted()) {
            endSpeculation();
        }
    }

    @Override
    public void flush() {
        endPiece();
        output.flush();
    }

    @Override
    public @Nullable RunQueue split() {
        boolean needsCheckpoint = run.rerun() == RunContext.Rerun.POSSIBLE;
        long copiedBytes = needsCheckpoint ? parents.getLast().state().bytes() : 0;
        if (!turn.canBuffer() || run.rerun() == RunContext.Rerun.IMPOSSIBLE || copiedBytes > speculativeBytes / 2) {
            return null;
        }
        OrderedThread oldest = parents.removeLast();
        long bytes = ancestorBytes + oldest.state().bytes();
        Ledger later = new Ledger(run.capacity(), ancestors + 1, bytes);
        later.setCeiling(ancestorBytes + speculativeBytes - copiedBytes);
        OrderedQueue other = new OrderedQueue(
                run, turn.split(needsCheckpoint), later, run.steps().after(0, 0), speculativeBytes, oldest);
        other.mode =
                needsCheckpoint ? new Checkpointed(oldest.copy(), ancestors, ancestorBytes, false) : Plain.SPECULATIVE;
        other.ancestors = ancestors++;
        other.ancestorBytes = ancestorBytes;
        ancestorBytes = bytes;
        return other;
    }

    @Override
    public void close() {
        flush();
        run.input().takeBack(input);
        if (turn.isCommitted() && (running != null || resumeParent())) {
            run.noteUnfinished(thread());
        }
        turn.end(ledger.usage(steps.spent()));
        while (running != null || resumeParent()) {
            thread().observer().ended();
            running = null;
        }
    }

    @Override
    public boolean awaitTurn() {
        if (mode == Plain.SPECULATIVE && turn.awaitEarlier()) {
            endSpeculation();
        } else if (mode instanceof Checkpointed && turn.awaitEarlier()) {
            // Its steps are known only between slices, so the next tick validates.
            thread().state().fuel = 0;
        }
        return mode == Plain.COMMITTED;
    }

    @Override
    public boolean awaitRoom() {
        boolean wasSpeculative = mode != Plain.COMMITTED;
        awaitTurn();
        return wasSpeculative;
    }

    @Override
    public ReadResult read() {
        if (!awaitTurn()) {
            return Nothing.NOT_YET;
        }
        ReadResult value = run.input().poll();
        if (value == Nothing.NOT_YET) {
            flush();
            value = run.input().take();
            thread().state().fuel = 0;
        }
        run.input().lend(input);
        return value;
    }

    @Override
    public void write(byte value) {
        output.write(value, thread().observer());
    }

    @Override
    public void report(Runnable event) {
        endPiece();
        output.send(event);
        if (mode instanceof Checkpointed checkpoint) {
            mode = checkpoint.deferring(true);
        }
    }

    @Override
    public void fork(ThreadState child, ThreadObserver observer) {
        endPiece();
        parents.push(thread());
        running = new OrderedThread(child, observer, turn, ledger.nextNumber());
    }

    @Override
    public void end() {
        endPiece();
        running = null;
    }

    private boolean resumeParent() {
        OrderedThread next = parents.poll();
        if (next != null) {
            next.state().output = output.room();
            next.state().input = input;
        }
        running = next;
        return next != null;
    }

    /** Once all earlier stretches have ended: commits the work done so far, or rolls back if it has passed a limit. */
    private void validate(Checkpointed checkpoint) {
        boolean fits = run.steps().allows(turn.stepsBefore(), steps.spent()) && turn.fitsWith(output.room().position);
        if (!turn.commit(fits)) {
            return;
        }
        steps = run.steps().after(turn.stepsBefore(), fits ? steps.spent() : 0);
        if (!fits) {
            ancestors = checkpoint.ancestors();
            ancestorBytes = checkpoint.ancestorBytes();
            ledger = new Ledger(run.capacity(), ancestors + 1, ancestorBytes + checkpoint.first().state().bytes());
            output = new OutputBuffer(turn);
            running = null;
            parents.clear();
            parents.push(checkpoint.first());
        }
        output.forgetAllowance();
        endSpeculation();
    }

    private void endSpeculation() {
        mode = Plain.COMMITTED;
        ledger.setCeiling(Long.MAX_VALUE);
    }

    private void endPiece() {
        if (running != null) {
            output.endPiece(running.observer());
        }
    }
}
