package org.bfork.scheduler.ordered;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.bfork.io.SharedInput;
import org.bfork.limits.Ledger;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Bytes;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.OutputBuffer;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.workers.RunQueue;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of the serial run: a stack of parents, under the thread that is running. Its oldest parent comes last,
 * so splitting that off makes the next stretch.
 *
 * <p>In the serial run a thread is alive with just its ancestors. So each queue has a ledger of its own, which starts
 * from the ancestors that other queues hold, and gives the serial run's verdict whatever the other workers do. Ahead of
 * its turn the ledger has a lower ceiling, and a refusal only makes the worker wait for the turn.
 *
 * <p>Ahead of its turn a stretch does not know how many steps are left for it, or how much output. Where steps are
 * counted it finds out when its turn is offered, and starts again if it has passed a limit. That limit then falls
 * within it, so this happens once.
 */
final class OrderedQueue implements RunQueue {
    private final RunContext run;
    private final Turns.Turn turn;
    private final long bytesAhead;
    private final Bytes input = new Bytes();
    private final Deque<OrderedThread> parents = new ArrayDeque<>();
    private Ledger ledger;
    private StepAccount steps;
    private OutputBuffer output;
    private @Nullable OrderedThread running;
    /** The ancestors of the oldest thread here, which later stretches run. */
    private long ancestors;
    private long ancestorBytes;
    /** Changes only between two commands, so it says under which ceiling a refusal was made. */
    private boolean isAhead;
    /** Null unless it has yet to claim its turn. */
    private @Nullable Restart restart;
    /** Whether a note has been sent for a command that may not have taken its step yet. */
    private boolean hasJustReported;

    /** Takes a thread that the ledger has counted, with its ancestors. */
    OrderedQueue(RunContext run, Turns.Turn turn, Ledger ledger, StepAccount steps, long bytesAhead,
            OrderedThread first) {
        this.run = run;
        this.turn = turn;
        this.ledger = ledger;
        this.steps = steps;
        this.bytesAhead = bytesAhead;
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
        if (parents.isEmpty() && restart != null && turn.await()) {
            claimTurn(restart);
        }
        return resumeParent();
    }

    @Override
    public void tick(long nanos) {
        if (isAhead && turn.isOffered() && !hasJustReported) {
            if (restart == null) {
                awaitTurn();
            } else {
                claimTurn(restart);
            }
        }
        hasJustReported = false;
    }

    @Override
    public void flush() {
        endPiece();
        output.flush();
    }

    @Override
    public @Nullable RunQueue split() {
        boolean mayRestart = run.rerun() == RunContext.Rerun.POSSIBLE;
        long copiedBytes = mayRestart ? parents.getLast().state().bytes() : 0;
        if (!turn.hasRoomAfter() || run.rerun() == RunContext.Rerun.IMPOSSIBLE || copiedBytes > bytesAhead / 2) {
            return null;
        }
        OrderedThread oldest = parents.removeLast();
        long bytes = ancestorBytes + oldest.state().bytes();
        Ledger later = new Ledger(run.capacity(), ancestors + 1, bytes);
        later.setCeiling(ancestorBytes + bytesAhead - copiedBytes);
        OrderedQueue other =
                new OrderedQueue(run, turn.split(mayRestart), later, run.steps().after(0, 0), bytesAhead, oldest);
        other.restart = mayRestart ? Restart.of(oldest, ancestors, ancestorBytes) : null;
        other.isAhead = true;
        other.ancestors = ancestors++;
        other.ancestorBytes = ancestorBytes;
        ancestorBytes = bytes;
        return other;
    }

    @Override
    public void close() {
        flush();
        run.input().takeBack(input);
        if (turn.hasCome() && (running != null || resumeParent())) {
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
        if (isAhead && turn.await()) {
            if (restart == null) {
                catchUp();
            } else {
                // Its steps are known only between slices.
                thread().state().fuel = 0;
            }
        }
        return !isAhead;
    }

    @Override
    public boolean awaitRoom() {
        boolean wasAhead = isAhead;
        awaitTurn();
        return wasAhead;
    }

    @Override
    public int read() {
        if (!awaitTurn()) {
            return SharedInput.NOT_YET;
        }
        int value = run.input().poll();
        if (value == SharedInput.NOT_YET) {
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
        hasJustReported = true;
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

    private void claimTurn(Restart start) {
        boolean fits = run.steps().allows(turn.stepsBefore(), steps.spent()) && turn.fitsWith(output.room().position);
        turn.claim(fits);
        if (!turn.hasCome()) {
            return;
        }
        steps = run.steps().after(turn.stepsBefore(), fits ? steps.spent() : 0);
        if (!fits) {
            ledger = start.ledger(run.capacity());
            ancestors = start.ancestors();
            ancestorBytes = start.ancestorBytes();
            output = new OutputBuffer(turn);
            running = null;
            parents.clear();
            parents.push(start.first());
        }
        output.forgetAllowance();
        restart = null;
        catchUp();
    }

    private void catchUp() {
        isAhead = false;
        ledger.setCeiling(Long.MAX_VALUE);
    }

    private void endPiece() {
        if (running != null) {
            output.endPiece(running.observer());
        }
    }
}
