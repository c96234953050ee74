package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import org.bfork.format.InputBuffer;
import org.bfork.limits.Capacity;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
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

    public void reset() {
        first = new ThreadState(dialect);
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
        try {
            Limits limits = options.limits();
            Executor executor =
                    new CodeCache(commands).executor(options.engine(), Metering.ofLockstep(commands, options));
            Lockstep lockstep = new Lockstep(commands, executor, stops, Capacity.of(limits),
                    StepAccount.allowedBy(limits), LockstepThread.first(first, ThreadObserver.NONE));
            runAll(lockstep, executor, new StreamIo(commands, limits, in, () -> input, out));
            return Optional.empty();
        } catch (RunException e) {
            // The next piece reads on after a word that was rejected.
            input.dropRejected();
            return Optional.of(e);
        } catch (OutOfMemoryError e) {
            return Optional.of(StreamIo.heapIsFull(e));
        }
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
}
