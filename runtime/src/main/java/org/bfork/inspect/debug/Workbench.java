package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.stream.LongStream;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.limits.Capacity;
import org.bfork.limits.StepAccount;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.scheduler.lockstep.LockstepThread;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.tiers.CodeCache;

/** Runs one piece of code after another in lockstep, each on the tape that the last one's first thread left. */
public final class Workbench {
    private final Dialect dialect;
    private final InputBuffer input;
    private ThreadState first;
    private long threadsStarted;
    private boolean hasRead;
    private boolean hasWritten;

    /** The tape and its pointer, as they were between two pieces. */
    public static final class Snapshot {
        private final ThreadState state;

        private Snapshot(ThreadState original) {
            this.state = new ThreadState(original);
        }

        /** The memory that it takes. */
        public long bytes() {
            return state.bytes();
        }
    }

    public Workbench(Dialect dialect) {
        this.dialect = dialect;
        this.input = new InputBuffer(dialect);
        this.first = new ThreadState(dialect);
    }

    public TapeView tape() {
        return new TapeView(first.tape, dialect);
    }

    /** How many threads the last piece had, the first included. */
    public long threadsStarted() {
        return threadsStarted;
    }

    /** Whether the last piece read a value, or met the end of input. */
    public boolean hasRead() {
        return hasRead;
    }

    /** Whether the last piece wrote a byte. */
    public boolean hasWritten() {
        return hasWritten;
    }

    public void reset() {
        first = new ThreadState(dialect);
    }

    /** Copies the tape, unless the copy would take more than so many bytes. */
    public Optional<Snapshot> snapshot(long maxBytes) {
        return first.bytes() > maxBytes ? Optional.empty() : Optional.of(new Snapshot(first));
    }

    public void restore(Snapshot snapshot) {
        first = new ThreadState(snapshot.state);
    }

    /** Whether the pointer and every cell are as they were. */
    public boolean hasTapeOf(Snapshot snapshot) {
        Tape then = snapshot.state.tape;
        Tape now = first.tape;
        return then.pointer() == now.pointer() && agreeInWindowOf(then, now) && agreeInWindowOf(now, then);
    }

    /**
     * Runs code until all its threads have ended, one fails, or the calling thread is interrupted. The caller flushes
     * the output.
     *
     * @return why it ended early, if it did; the tape is then as it was at that moment
     * @throws SyntaxException if the brackets do not match; nothing has run
     */
    public Optional<RunException> run(Source code, RunOptions options, InputStream in, OutputStream out) {
        Commands commands = Parser.parse(code, dialect);
        StopHandler stops = new StopHandler(commands, options);
        first.pc = 0;
        stops.watch(first);
        threadsStarted = 1;
        hasRead = false;
        hasWritten = false;
        try {
            Limits limits = options.limits();
            Executor executor =
                    new CodeCache(commands).executor(options.engine(), Metering.ofLockstep(commands, options));
            Lockstep lockstep = new Lockstep(commands, executor, stops, Capacity.of(limits),
                    StepAccount.allowedBy(limits), LockstepThread.first(first, ThreadObserver.NONE));
            runAll(lockstep, executor, new NotedIo(commands, limits, in, out));
            return Optional.empty();
        } catch (RunException e) {
            // The next piece reads on after a word that was rejected.
            input.dropRejected();
            return Optional.of(e);
        } catch (OutOfMemoryError e) {
            return Optional.of(StreamIo.heapIsFull(e));
        }
    }

    private boolean agreeInWindowOf(Tape tape, Tape other) {
        int shift = CellWidth.of(dialect).shift();
        long from = tape.pointer() - ((tape.address() - tape.start()) >> shift);
        return LongStream.range(from, from + (tape.bytes() >> shift)).allMatch(i -> tape.cell(i) == other.cell(i));
    }

    private void runAll(Lockstep lockstep, Executor executor, StreamIo io) {
        // Cold code runs until there is other code.
        executor.open(() -> { });
        try {
            io.startClock();
            while (!lockstep.isDone()) {
                io.poll();
                io.spend(lockstep.advance(io));
            }
        } catch (RunException e) {
            // After an interrupt or a timeout, any moment will do for the tape.
            if (e.thread().isPresent()) {
                lockstep.recall();
                while (lockstep.threadsBehind() > 0) {
                    io.poll();
                    io.spend(lockstep.catchUp());
                }
            }
            throw e;
        } finally {
            executor.close(true);
            threadsStarted = lockstep.ledger().started();
        }
    }

    /** Notes whether the streams were used. */
    private final class NotedIo extends StreamIo {
        NotedIo(Commands commands, Limits limits, InputStream in, OutputStream out) {
            super(commands, limits, in, () -> input, out);
        }

        @Override
        public ReadResult read() {
            ReadResult value = super.read();
            hasRead = true;
            return value;
        }

        @Override
        public void write(LockstepThread thread, byte value) {
            super.write(thread, value);
            hasWritten = true;
        }
    }
}
