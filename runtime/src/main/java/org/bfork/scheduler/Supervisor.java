package org.bfork.scheduler;

import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.bfork.io.Funnel;
import org.bfork.io.SharedInput;
import org.bfork.machine.Executor;
import org.bfork.machine.Reports;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dump;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Owns one run from start to result: holds what its threads share, keeps the time, and stops them all. */
public final class Supervisor implements Run {
    private static final Duration POLL = Duration.ofMillis(50);
    /** How long a run that must end waits for a stream that takes nothing. */
    private static final long STALL_NANOS = 2_000_000_000L;
    private static final long RETRY_NANOS = 10_000_000;

    final Commands commands;
    final RunOptions options;
    final Reports reports;
    final Ledger ledger;
    final Notes notes;
    final Funnel funnel;
    final SharedInput input;

    private final Executor executor;
    private final Collected collected;
    private final long startNanos = System.nanoTime();
    private final CountDownLatch stoppingOrEnded = new CountDownLatch(1);
    private final CountDownLatch threadsEnded = new CountDownLatch(1);
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private volatile @Nullable Throwable failure;
    private volatile boolean stopping;
    private volatile boolean impatient;
    /** Whether something was thrown that may have cut the counting of threads short. */
    private volatile boolean countIsInDoubt;

    private Supervisor(Commands commands, Executor executor, Streams streams, RunOptions options) {
        this.executor = executor;
        this.commands = commands;
        this.options = options;
        this.reports = new Reports(commands);
        this.ledger = new Ledger(options.limits());
        this.collected = new Collected(ledger);
        this.notes = new Notes(options, reports);
        OutputStream out = streams.out() == null ? collected : streams.out();
        this.funnel = new Funnel(out, options.limits().maxOutput(), this::outputFailed);
        this.input = new SharedInput(streams.in(), funnel::awaitWritten, this::stop);
    }

    /** Starts a run. */
    public static Run start(Commands commands, Executor executor, Streams streams, RunOptions options,
            ThreadObserver observer) {
        Supervisor run = new Supervisor(commands, executor, streams, options);
        boolean lockstep = options.schedule() == Schedule.LOCKSTEP;
        Crew crew = lockstep ? new LockstepCrew(run) : new Scheduler(run, executor);
        Supplier<Engine> engine = lockstep ? () -> Engine.INTERPRETER : executor::engine;
        Thread.ofPlatform().name("bfork-supervisor").daemon().start(() -> run.supervise(crew, observer, engine));
        return run;
    }

    @Override
    public void cancel() {
        stopSoon(new RunException(Ending.CANCELLED, "the run was cancelled", null));
    }

    @Override
    public Result await() {
        try {
            return result.get();
        } catch (InterruptedException _) {
            cancel();
            Thread.currentThread().interrupt();
            return result.join();
        } catch (ExecutionException e) {
            throw new IllegalStateException("bfork failed", e.getCause());
        }
    }

    /** Any thread: whether every thread is to end now. */
    boolean isStopping() {
        return stopping;
    }

    /** Any thread: ends the run, unless an earlier cause has. Allocates nothing, as the heap may be full. */
    void stop(Throwable cause) {
        if (!(cause instanceof RunException)) {
            countIsInDoubt = true;
        }
        // Not an atomic reference, which allocates as it is first used.
        synchronized (this) {
            if (failure == null) {
                failure = cause;
            }
        }
        stopping = true;
        stoppingOrEnded.countDown();
    }

    /** The error for a thread that has met a limit. */
    RunException overLimit(Ending limit, ThreadState state, long thread) {
        return reports.failure(limit, ledger.describe(limit), state, thread);
    }

    /** The event that reports a thread at a {@code #}. */
    Runnable dumpEvent(ThreadState state, long thread) {
        Dump dump = reports.dump(state, thread);
        return () -> options.dumpListener().accept(dump);
    }

    /** The last thread, as it ends. */
    void allThreadsEnded() {
        threadsEnded.countDown();
        stoppingOrEnded.countDown();
    }

    /** Other runs can fill the heap at any moment. They end as well, so whatever failed for that is tried again. */
    private void supervise(Crew crew, ThreadObserver observer, Supplier<Engine> engine) {
        for (boolean first = true; !result.isDone(); first = false) {
            try {
                try {
                    if (first) {
                        begin(crew, observer);
                    }
                    awaitEnd(crew);
                    result.complete(outcome(engine.get()));
                } catch (InterruptedException | RuntimeException | LinkageError e) {
                    result.completeExceptionally(e);
                }
            } catch (OutOfMemoryError e) {
                stop(e);
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private void begin(Crew crew, ThreadObserver observer) {
        ThreadState first = new ThreadState(commands.dialect());
        notes.watch(first);
        if (ledger.admit(Ledger.sizeOf(first), 1) != null) {
            stop(new RunException(Ending.MEMORY_LIMIT, ledger.describe(Ending.MEMORY_LIMIT), null));
            allThreadsEnded();
            return;
        }
        ledger.nextNumber();
        executor.open(() -> crew.start(first, observer));
    }

    private void awaitEnd(Crew crew) throws InterruptedException {
        if (!stoppingOrEnded.await(nanosLeft(), TimeUnit.NANOSECONDS)) {
            timeOut();
        }
        funnel.unblock();
        input.close();
        crew.wakeAll();
        awaitThreads();
        finishOutput();
    }

    private void awaitThreads() throws InterruptedException {
        boolean over = false;
        while (!over) {
            over = threadsEnded.await(STALL_NANOS, TimeUnit.NANOSECONDS) || countIsInDoubt;
        }
    }

    /** Waits for a slow reader as any tool does, but after a timeout or a cancel not for one that has stalled. */
    private void finishOutput() throws InterruptedException {
        long progress = funnel.progress();
        long progressNanos = System.nanoTime();
        while (!funnel.close(POLL)) {
            if (nanosLeft() <= 0) {
                timeOut();
            }
            if (funnel.progress() != progress || !impatient) {
                progress = funnel.progress();
                progressNanos = System.nanoTime();
            } else if (System.nanoTime() - progressNanos > STALL_NANOS) {
                funnel.abandon();
                funnel.close(POLL);
                return;
            }
        }
    }

    private long nanosLeft() {
        Optional<Duration> timeout = options.limits().timeout();
        long allowed = timeout.isPresent() ? TimeUnit.NANOSECONDS.convert(timeout.get()) : Long.MAX_VALUE;
        return allowed - (System.nanoTime() - startNanos);
    }

    private void timeOut() {
        long millis = options.limits().timeout().orElseThrow().toMillis();
        String time = millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
        stopSoon(new RunException(Ending.TIMEOUT, "the run took longer than " + time, null));
    }

    private void stopSoon(RunException cause) {
        impatient = true;
        stop(cause);
    }

    /** The bytes that could not be written came before any command that has failed since. */
    private void outputFailed(Throwable cause) {
        if (failure instanceof RunException earlier && earlier.position().isPresent()) {
            failure = cause;
        }
        stop(cause);
    }

    private Result outcome(Engine engine) {
        return new Outcome(Optional.ofNullable(failure).map(Supervisor::explain), collected, ledger.started(),
                ledger.peak(), engine, Duration.ofNanos(System.nanoTime() - startNanos));
    }

    private static RunException explain(Throwable cause) {
        return switch (cause) {
            case RunException known -> known;
            // The limit fits the heap, but other runs or the host may have filled it.
            case OutOfMemoryError full -> new RunException(Ending.MEMORY_LIMIT, "the Java heap is full", full);
            default -> throw new IllegalStateException(cause);
        };
    }
}
