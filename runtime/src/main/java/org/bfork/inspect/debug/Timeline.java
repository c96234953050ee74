package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.limits.Capacity;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.scheduler.lockstep.LockstepThread;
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
    private static final long LONGEST_CATCH_UP_NANOS = 1_000_000_000;

    private final Commands commands;
    private final Executor executor;
    private final InputLog input;
    private final Recorder io;
    private final Checkpoints checkpoints;
    private final EditLog edits = new EditLog();
    private final Turn turn = new Turn();
    private Moment now;
    private boolean replaying;
    private boolean isReading;
    private long furthestRound;
    private Runnable betweenSlices = () -> { };

    /** Throws {@link RunException} if the limits leave no room for a thread. */
    Timeline(Commands commands, RunOptions options, InputStream in, OutputStream out) {
        int historyBytes = (int) Math.min(MAX_HISTORY_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
        this.commands = commands;
        this.executor = new CodeCache(commands).executor(options.engine(), Metering.STEPS);
        this.input = in instanceof InputLog earlier ? earlier : new InputLog(in, historyBytes);
        // A # is a breakpoint here, and shows nothing as the thread leaves it.
        StopHandler stops = new StopHandler(commands, options.withDumps(_ -> { }));
        ThreadState first = new ThreadState(commands.dialect());
        stops.watch(first);
        this.now = new Moment(new Lockstep(commands, executor, stops, Capacity.of(options.limits()),
                StepAccount.allowedBy(options.limits()), LockstepThread.rootOfTree(first)),
                new InputBuffer(commands.dialect()));
        this.checkpoints = new Checkpoints(now, historyBytes);
        this.io = new Recorder(options, out);
        // Cold code runs until there is other code.
        executor.open(() -> { });
    }

    Moment now() {
        return now;
    }

    void startClock() {
        io.startClock();
    }

    void betweenSlices(Runnable task) {
        betweenSlices = task;
    }

    long furthestRound() {
        return Math.max(furthestRound, now.rounds());
    }

    int inputPosition() {
        return input.position();
    }

    InputStream inputFromStart() {
        return input.fromStart();
    }

    /** What runs threads where no trap is to stop them. */
    Executor executor() {
        return executor;
    }

    /** Does what comes before a {@link #turn}, and throws {@link RunException} if the move is to end there. */
    void prepareTurn() {
        try {
            while (!now.lockstep.isReady()) {
                spend(now.lockstep.prepare());
                if (now.lockstep.threadsBehind() > 0) {
                    io.poll();
                }
            }
            edits.applyDue(now, Long.MAX_VALUE);
            if (now.lockstep.isBetweenRounds()) {
                io.poll();
                checkpoints.offer(now, input.position());
            }
        } catch (OutOfMemoryError e) {
            throw StreamIo.heapIsFull(e);
        }
    }

    /** As {@link Lockstep#mayRunAhead}. */
    boolean mayRunAhead(LockstepThread thread, long lastRound) {
        return now.lockstep.mayRunAhead(thread, beforeNextEdit(lastRound));
    }

    /** As {@link Lockstep#runAhead}. */
    void runAhead(LockstepThread thread, Executor counting, long lastRound) {
        try {
            spend(now.lockstep.runAhead(thread, counting, beforeNextEdit(lastRound)));
        } catch (OutOfMemoryError e) {
            // A growing tape comes before the history, and the thread stands at the move that it could not make.
            if (!checkpoints.dropAll()) {
                throw StreamIo.heapIsFull(e);
            }
        }
    }

    /** Takes the turn of the next thread, or throws {@link RunException} and leaves it to be tried again. */
    Turn turn(LockstepThread thread) {
        turn.child = null;
        turn.hasWritten = false;
        try {
            spend(now.lockstep.turn(thread, io));
        } catch (OutOfMemoryError e) {
            throw StreamIo.heapIsFull(e);
        }
        if (thread.hasEnded()) {
            now.keepEnded(thread);
        }
        return turn;
    }

    /** Brings every thread to the present turn, or throws {@link RunException} if the move is to end first. */
    void settle() {
        while (!settlesQuickly()) {
            io.poll();
        }
    }

    /** Likewise, but goes back to an earlier round instead of taking long. */
    void settleAtOnce() {
        if (!settlesQuickly()) {
            restore(checkpoints.rewind(moment -> moment.lockstep.threadsBehind() == 0));
        }
    }

    /** For whoever looks at the threads. While the program waits for input, they have to stand where they seem to. */
    void settleIfReading() {
        if (isReading) {
            isReading = false;
            settlesQuickly();
        }
    }

    /** Oldest first. */
    Stream<LockstepThread> liveThreads() {
        settleIfReading();
        return now.lockstep.threads().stream().filter(thread -> !thread.hasEnded());
    }

    /** Runs on to the end of a round, or of the program. No trap stops it. */
    void runTo(long round) {
        runUntil(round, now.lockstep::isDone);
    }

    /** Sets a cell of a live thread. Returns false if there is no memory for it. */
    boolean set(long thread, long cell, long value) {
        boolean made = edits.set(now, thread, cell, value);
        furthestRound = made ? now.rounds() : furthestRound;
        return made;
    }

    /**
     * Does some work that may seek, and that repeats nothing to the user. The edits that then lie ahead are forgotten.
     *
     * @throws RunException if it is interrupted, at any earlier round; the edits stay, since it may have been bound for
     *     a round after them
     */
    <T> T replay(Supplier<T> work) {
        furthestRound = furthestRound();
        replaying = true;
        try {
            T result = work.get();
            forgetEditsFrom(now.edits);
            return result;
        } finally {
            replaying = false;
        }
    }

    /** In a replay: goes to the end of a round that the run has come to before. */
    void seek(long round) {
        if (now.roundsBegun() > round) {
            restore(checkpoints.rewind(moment -> moment.rounds() <= round));
        }
        runUntil(round, () -> false);
    }

    /** In a replay: goes to the end of the round in which a byte of the output so far was written. */
    void seekOutput(long index) {
        long latest = now.rounds();
        restore(checkpoints.rewind(moment -> moment.output.total() <= index));
        runUntil(latest, () -> now.output.total() > index);
    }

    /** Goes back to before the first command and the first edit. */
    void restart() {
        furthestRound = furthestRound();
        restore(checkpoints.rewind(moment -> moment.rounds() == 0));
        forgetEditsFrom(0);
    }

    void forgetUnreadInput() {
        input.forgetUnread();
        furthestRound = now.rounds();
    }

    /** If a read has just rejected a word, makes it as if the input had only come as far as that word's start. */
    boolean forgetRejectedInput() {
        int length = now.input.dropRejected();
        if (length == 0) {
            return false;
        }
        input.seek(input.position() - length);
        forgetUnreadInput();
        checkpoints.dropPastInput(input.position());
        now.output.transcript().unread(length);
        if (input.position() == 0) {
            // A replay would drop a byte-order mark here.
            now.input = new InputBuffer(commands.dialect());
        }
        return true;
    }

    private void restore(Checkpoints.Checkpoint checkpoint) {
        now = new Moment(checkpoint.moment());
        input.seek(checkpoint.inputPosition());
        io.setWritten(now.output.total());
    }

    private void runUntil(long round, BooleanSupplier isDone) {
        while (!now.lockstep.isBetweenRounds() || (now.rounds() < round && !isDone.getAsBoolean())) {
            prepareTurn();
            LockstepThread thread = now.lockstep.next();
            if (mayRunAhead(thread, round)) {
                runAhead(thread, executor, round);
            }
            turn(thread);
        }
        settle();
        edits.applyDue(now, now.rounds());
    }

    /** Part of a solved loop can take far longer than the whole did, so it gives up on a thread that takes long. */
    private boolean settlesQuickly() {
        now.lockstep.recall();
        long since = System.nanoTime();
        for (int behind = now.lockstep.threadsBehind(); behind > 0; behind = now.lockstep.threadsBehind()) {
            spend(now.lockstep.catchUp());
            if (now.lockstep.threadsBehind() < behind) {
                since = System.nanoTime();
            } else if (System.nanoTime() - since > LONGEST_CATCH_UP_NANOS) {
                return false;
            }
        }
        return true;
    }

    /** No thread may be ahead in the round of an edit. */
    private long beforeNextEdit(long round) {
        return Math.min(round, edits.lastRoundWith(now.edits));
    }

    /** Without them, the run goes another way from where the first was made. */
    private void forgetEditsFrom(int first) {
        furthestRound = Math.min(furthestRound, edits.lastRoundWith(first));
        edits.forgetFrom(first);
    }

    private void spend(long fuel) {
        io.spend(fuel);
        now.work += fuel;
    }

    /** Keeps the output, and repeats nothing to the user during a replay. */
    private final class Recorder extends StreamIo {
        Recorder(RunOptions options, OutputStream out) {
            super(commands, options.limits(), input, () -> now.input, out);
        }

        @Override
        public ReadResult read() {
            isReading = true;
            try {
                return super.read();
            } finally {
                isReading = false;
            }
        }

        @Override
        int readByte() {
            int value = super.readByte();
            now.output.transcript().read(now.lockstep.next().number(), value);
            return value;
        }

        @Override
        public void write(LockstepThread thread, byte value) {
            if (replaying) {
                setWritten(now.output.total() + 1);
            } else {
                super.write(thread, value);
            }
            now.output.add(value, thread.number());
            turn.hasWritten = true;
        }

        @Override
        public void forked(LockstepThread parent, LockstepThread child) {
            now.output.transcript().forked(parent.number());
            turn.child = child;
        }

        @Override
        void betweenSlices() {
            betweenSlices.run();
        }

        @Override
        boolean isTimed() {
            return !replaying;
        }
    }
}
