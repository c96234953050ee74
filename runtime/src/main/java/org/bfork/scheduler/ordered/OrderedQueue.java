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
 */
final class OrderedQueue implements RunQueue {
    private final RunContext run;
    private final Turns.Turn turn;
    private final Ledger ledger;
    private final StepAccount steps;
    private final long bytesAhead;
    private final OutputBuffer output;
    private final Bytes input = new Bytes();
    private final Deque<OrderedThread> parents = new ArrayDeque<>();
    private @Nullable OrderedThread running;
    /** The ancestors of the oldest thread here, which later stretches run. */
    private long ancestors;
    private long ancestorBytes;
    /** Changes only between two commands, so it says under which ceiling a refusal was made. */
    private boolean isAhead;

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
        OrderedThread next = parents.poll();
        if (next != null) {
            next.state().output = output.room();
            next.state().input = input;
        }
        running = next;
        return next != null;
    }

    @Override
    public void tick(long nanos) {
        if (isAhead && turn.hasCome()) {
            awaitTurn();
        }
    }

    @Override
    public void flush() {
        endPiece();
        output.flush();
    }

    @Override
    public @Nullable RunQueue split() {
        // A stretch that works ahead cannot know at which of its commands a limit on steps falls.
        if (!turn.hasRoomAfter() || run.limitsSteps()) {
            return null;
        }
        OrderedThread oldest = parents.removeLast();
        long bytes = ancestorBytes + oldest.state().bytes();
        Ledger later = new Ledger(run.capacity(), ancestors + 1, bytes);
        later.setCeiling(ancestorBytes + bytesAhead);
        OrderedQueue other = new OrderedQueue(run, turn.split(), later, steps.fresh(), bytesAhead, oldest);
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
        if (turn.hasCome() && (running != null || dispatch())) {
            run.noteUnfinished(thread());
        }
        turn.end(ledger.usage(steps.spent()));
        while (running != null || dispatch()) {
            thread().observer().ended();
            running = null;
        }
    }

    @Override
    public boolean awaitTurn() {
        if (isAhead && turn.await()) {
            isAhead = false;
            ledger.setCeiling(Long.MAX_VALUE);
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

    private void endPiece() {
        if (running != null) {
            output.endPiece(running.observer());
        }
    }
}
