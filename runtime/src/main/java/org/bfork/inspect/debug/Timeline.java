package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.bfork.limits.Capacity;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.syntax.Commands;
import org.bfork.tiers.CodeCache;

/**
 * A lockstep run that can go back. Only input and edits come from outside, and both are kept, so a replay from a
 * checkpoint arrives at exactly the moment that was.
 */
final class Timeline {
    private static final int MAX_HISTORY_BYTES = 256 << 20;
    /** The program may take a third of the heap, and twice that while a tape grows. */
    private static final int HEAP_SHARE = 12;
    private static final int SLICE_FUEL = 1 << 17;

    private final Commands commands;
    /** For replays, which no trap stops. */
    private final Executor executor;
    private final InputLog input;
    private final Recorder io;
    private final Checkpoints checkpoints;
    private final List<Edit> edits = new ArrayList<>();
    private Moment now;
    private boolean replaying;

    /** Throws {@link RunException} if the limits leave no room for a thread. */
    Timeline(Commands commands, RunOptions options, InputStream in, OutputStream out) {
        int historyBytes = (int) Math.min(MAX_HISTORY_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
        this.commands = commands;
        this.executor = new CodeCache(commands).executor(options.engine(), Metering.STEPS);
        this.input = new InputLog(in, historyBytes);
        // A # is a breakpoint here, and shows nothing as the thread leaves it.
        StopHandler stops = new StopHandler(commands, options.withDumps(_ -> { }));
        ThreadState first = new ThreadState(commands.dialect());
        stops.watch(first);
        this.now = new Moment(new Lockstep(commands, stops, Capacity.of(options.limits()),
                StepAccount.allowedBy(options.limits()), first, ThreadObserver.NONE));
        this.checkpoints = new Checkpoints(now, historyBytes);
        this.io = new Recorder(options, out);
    }

    Moment now() {
        return now;
    }

    void startClock() {
        io.startClock();
    }

    /** Runs one command, or throws {@link RunException} and leaves it to be tried again. */
    void turn() {
        try {
            if (now.lockstep.isBetweenRounds()) {
                io.poll();
                checkpoints.offer(now, input.position());
            }
            spend(now.lockstep.turn(io));
        } catch (OutOfMemoryError e) {
            throw StreamIo.heapIsFull(e);
        }
        now.turns++;
        if (now.lockstep.isBetweenRounds()) {
            now.rounds++;
        }
    }

    /**
     * After a turn: runs a thread that is alone for at most so many rounds, with an executor that counts them. Returns
     * whether there were any.
     */
    boolean runAlone(Executor counting, long rounds) {
        long before = now.lockstep.stepsLeft();
        try {
            spend(now.lockstep.runAlone(counting, SLICE_FUEL, rounds));
        } catch (OutOfMemoryError e) {
            // A growing tape comes before the history, and the thread stands at the move that it could not make.
            if (!checkpoints.dropAll()) {
                throw StreamIo.heapIsFull(e);
            }
        } finally {
            now.turns += before - now.lockstep.stepsLeft();
            now.rounds += before - now.lockstep.stepsLeft();
        }
        return now.lockstep.stepsLeft() < before;
    }

    /** Sets a cell of a live thread. Returns false if there is no memory for it. */
    boolean set(long thread, long cell, long value) {
        Edit edit = new Edit(now.turns, now.roundsBegun(), thread, cell, value);
        if (!apply(edit)) {
            return false;
        }
        edits.add(edit);
        return true;
    }

    /**
     * Goes back to the end of a round, and forgets the edits made since.
     *
     * @throws RunException if it is interrupted, at a round before that one
     */
    void rewind(long round) {
        Checkpoints.Checkpoint checkpoint = checkpoints.rewind(round);
        edits.removeIf(edit -> edit.round() > round);
        now = new Moment(checkpoint.moment());
        input.seek(checkpoint.inputPosition());
        io.setWritten(now.output.total());
        replaying = true;
        executor.open(() -> { });
        try {
            applyDueEdits();
            while (now.rounds < round) {
                turn();
                if (now.lockstep.isAlone()) {
                    long nextEdit = now.edits < edits.size() ? edits.get(now.edits).turn() : Long.MAX_VALUE;
                    runAlone(executor, Math.min(round - now.rounds, nextEdit - now.turns));
                }
                applyDueEdits();
            }
        } finally {
            executor.close(false);
            replaying = false;
            edits.subList(now.edits, edits.size()).clear();
        }
    }

    /** Goes back to before the first command and the first edit. */
    void restart() {
        edits.clear();
        rewind(0);
    }

    void forgetUnreadInput() {
        input.forgetUnread();
    }

    private void spend(long fuel) {
        io.spend(fuel);
        now.work += fuel;
    }

    private void applyDueEdits() {
        while (now.edits < edits.size() && edits.get(now.edits).turn() == now.turns) {
            if (!apply(edits.get(now.edits))) {
                throw new IllegalStateException("the replay has left the recorded run");
            }
        }
    }

    private boolean apply(Edit edit) {
        ThreadState state = now.thread(edit.thread()).orElseThrow().state();
        boolean made = state.set(edit.cell(), edit.value(), now.lockstep.ledger());
        if (made) {
            now.edits++;
        }
        return made;
    }

    /** Keeps the output, and repeats nothing to the user during a replay. */
    private final class Recorder extends StreamIo {
        Recorder(RunOptions options, OutputStream out) {
            super(commands, options.limits(), input, out);
        }

        @Override
        public void write(Lockstep.Member thread, byte value) {
            if (replaying) {
                setWritten(now.output.total() + 1);
            } else {
                super.write(thread, value);
            }
            now.output.add(value);
        }

        @Override
        boolean isTimed() {
            return !replaying;
        }
    }
}
