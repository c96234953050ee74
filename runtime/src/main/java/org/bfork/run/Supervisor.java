package org.bfork.run;

import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.bfork.io.Funnel;
import org.bfork.io.SharedInput;
import org.bfork.limits.Deadline;
import org.bfork.limits.OutputQuota;
import org.bfork.limits.StepAccount;
import org.bfork.limits.Usage;
import org.bfork.machine.Executor;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.Scheduler;
import org.bfork.scheduler.Termination;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.lockstep.LockstepScheduler;
import org.bfork.scheduler.ordered.OrderedScheduler;
import org.bfork.scheduler.parallel.ParallelScheduler;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Takes one run from its start to its result, on a platform thread that does nothing but wait. So it sees the deadline
 * whatever the program, the compiler or the host's streams are doing.
 */
public final class Supervisor implements Run {
    private static final Duration POLL = Duration.ofMillis(20);
    /** After a timeout or a cancel, a reader is given up once it has taken nothing for so long. */
    private static final long STALL_NANOS = 2_000_000_000L;
    /** Even one that had stalled before has this long to come back. */
    private static final long LAST_CHANCE_NANOS = 250_000_000;
    /** For how long after the result to try to get a thread out of a stream that blocks. */
    private static final Duration LINGER = Duration.ofSeconds(1);
    private static final long RETRY_NANOS = 10_000_000;

    private final Job job;
    private final Usage usedBefore;
    private final @Nullable Runnable firstEvent;
    private final Deadline deadline;
    private final Termination termination = new Termination();
    private final CollectedOutput collected;
    private final boolean collects;
    private final Funnel funnel;
    private final RunContext run;
    private final Scheduler scheduler;
    private final ThreadObserver observer;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final PendingResult result = new PendingResult(this::cancel);
    /** Whether there has been a timeout or a cancel, even if the run had stopped for something else before. */
    private volatile boolean mustEnd;
    private volatile @Nullable Throwable outputFault;

    private Supervisor(Job job, HeadStart before, Streams streams, ThreadObserver observer) {
        RunOptions options = job.options;
        Limits limits = options.limits();
        OutputStream out = streams.out();
        this.job = job;
        this.usedBefore = before.usage();
        this.firstEvent = before.event();
        this.deadline = job.deadline;
        this.observer = observer;
        this.collected = new CollectedOutput(before.output(), before.written());
        this.collects = out == null;
        OutputQuota quota = collects ? OutputQuota.collected(limits) : OutputQuota.streamed(limits);
        this.funnel = new Funnel(out == null ? collected : out, quota, before.written(), this::outputFailed);
        StepAccount steps = new StepAccount(options.countsSteps(), StepAccount.allowedBy(limits) - usedBefore.steps());
        this.run = new RunContext(job.commands, job.executor, job.stops, job.capacity, steps,
                rerun(options, quota, observer),
                new SharedInput(before.input(), streams.in(), funnel::awaitWritten, termination::stop), funnel,
                termination);
        this.scheduler = switch (options.schedule()) {
            case PARALLEL -> new ParallelScheduler(run);
            case ORDERED -> new OrderedScheduler(run);
            case LOCKSTEP -> new LockstepScheduler(run, options.keepsFinalTape());
        };
    }

    /** Starts a run. */
    public static Supervisor start(Commands commands, Executor executor, Streams streams, RunOptions options,
            ThreadObserver observer) {
        Job job = new Job(commands, executor, options);
        return new Supervisor(job, HeadStart.none(job), streams, observer).launch();
    }

    /** Runs to the end. A platform thread that would only wait for the result supervises, which saves a thread. */
    public static Result run(Commands commands, Executor executor, Streams streams, RunOptions options) {
        Job job = new Job(commands, executor, options);
        Supervisor supervisor = new Supervisor(job, HeadStart.none(job), streams, ThreadObserver.NONE);
        if (Thread.currentThread().isVirtual()) {
            supervisor.launch();
        } else {
            supervisor.supervise();
        }
        return supervisor.await();
    }

    /** Takes over a run that its caller has begun. */
    static Supervisor resume(Job job, HeadStart done, Streams streams) {
        return new Supervisor(job, done, streams, ThreadObserver.NONE).launch();
    }

    /** As {@link Scheduler#numbersDepthFirst()}. */
    public boolean numbersDepthFirst() {
        return scheduler.numbersDepthFirst();
    }

    @Override
    public void cancel() {
        endSoon(Job.cancelled());
    }

    @Override
    public Result await() {
        return result.await();
    }

    @Override
    public Optional<Result> await(Duration time) {
        return result.isDoneWithin(time) || Thread.currentThread().isInterrupted() ? Optional.of(await())
                : Optional.empty();
    }

    @Override
    public boolean isDone() {
        return result.isDone();
    }

    private static RunContext.Rerun rerun(RunOptions options, OutputQuota quota, ThreadObserver observer) {
        if (options.limits().maxSteps().isEmpty() && !(options.countsSteps() && quota.bytes() < Long.MAX_VALUE)) {
            return RunContext.Rerun.NEEDLESS;
        }
        return options.keepsFinalTape() || !observer.equals(ThreadObserver.NONE) ? RunContext.Rerun.IMPOSSIBLE
                : RunContext.Rerun.POSSIBLE;
    }

    private Supervisor launch() {
        startThread(this::supervise);
        return this;
    }

    private static void startThread(Runnable work) {
        Thread.ofPlatform().name("bfork-supervisor").daemon().start(work);
    }

    /** Other runs can fill the heap at any moment. They end as well, so whatever failed for that is tried again. */
    private void supervise() {
        boolean interrupted = false;
        for (boolean first = true; !result.isDone(); first = false) {
            try {
                try {
                    if (first) {
                        run.executor().open(this::begin);
                    }
                    finish();
                } catch (InterruptedException _) {
                    interrupted = true;
                    cancel();
                } catch (RuntimeException | LinkageError e) {
                    result.fail(e);
                }
            } catch (OutOfMemoryError e) {
                termination.stop(e);
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void finish() throws InterruptedException {
        awaitThreads();
        boolean writerHasEnded = awaitOutput();
        boolean readerHasEnded = run.input().dismissReader(POLL);
        Result outcome = outcome();
        run.executor().close(mustEnd);
        result.complete(outcome);
        if (!writerHasEnded || !readerHasEnded) {
            startThread(this::linger);
        }
    }

    private void linger() {
        try {
            run.input().dismissReader(LINGER);
            funnel.abandon(LINGER);
        } catch (InterruptedException | OutOfMemoryError _) {
            // Those threads end by themselves once their streams return.
        }
    }

    /** Any thread, once the executor is ready or the run is stopping, whichever comes first. */
    private void begin() {
        if (begun.compareAndSet(false, true)) {
            try {
                if (firstEvent != null) {
                    funnel.send(firstEvent);
                }
                ThreadState first = job.handOverFirst(this::requireNoStop);
                observer.started(first);
                scheduler.start(first, observer);
            } catch (RuntimeException | Error e) {
                termination.stop(e);
                termination.finish();
            }
        }
    }

    /** For work that keeps the supervisor from waiting. */
    private void requireNoStop() {
        if (deadline.hasPassed()) {
            endSoon(deadline.exceeded());
        } else if (Thread.currentThread().isInterrupted()) {
            cancel();
        }
        if (termination.isStopping()) {
            throw Job.cancelled();
        }
    }

    /** Every wait of a thread ends here: for the funnel, for input and for another thread. Its slice ends by itself. */
    private void awaitThreads() throws InterruptedException {
        if (!termination.awaitStopOrFinish(deadline.nanosLeft())) {
            endSoon(deadline.exceeded());
        }
        begin();
        funnel.unblock();
        run.input().close();
        scheduler.wakeAll();
        termination.awaitFinish();
    }

    /**
     * Waits for a slow reader as any tool does, but after a timeout or a cancel not for one that has stalled. Returns
     * false if it has given up.
     */
    private boolean awaitOutput() throws InterruptedException {
        long patientNanos = System.nanoTime();
        while (!funnel.close(POLL)) {
            if (!mustEnd && deadline.hasPassed()) {
                endSoon(deadline.exceeded());
            }
            if (!mustEnd) {
                patientNanos = System.nanoTime();
            } else if (funnel.blockedNanos() > STALL_NANOS && System.nanoTime() - patientNanos > LAST_CHANCE_NANOS) {
                funnel.abandon(POLL);
                return false;
            }
        }
        return true;
    }

    private void endSoon(RunException cause) {
        mustEnd = true;
        termination.stop(cause);
    }

    private void outputFailed(Throwable fault) {
        outputFault = fault.getCause();
        termination.stopForOutput(fault.getCause() instanceof OutOfMemoryError full ? full : fault);
    }

    private Result outcome() {
        long undelivered = funnel.undeliveredBytes();
        Throwable cause = termination.cause();
        RunException failure = cause == null ? null : job.explain(cause, termination.whereabouts());
        Usage usage = usedBefore.followedBy(scheduler.usage());
        if (usage.steps() < 0) {
            // Each stretch of an ordered run could be counted, but not their sum.
            usage = new Usage(usage.threadsStarted(), usage.peakThreads(), usage.peakBytes(), Long.MAX_VALUE);
            failure = new RunException(Ending.STEP_LIMIT, StepAccount.describe(Long.MAX_VALUE), null);
        }
        if (failure != null && undelivered > 0 && failure.ending() != Ending.OUTPUT_FAILED && !collects) {
            failure = withLoss(failure, undelivered);
        }
        return job.outcome(failure, collected::toByteArray, undelivered, usage);
    }

    private RunException withLoss(RunException failure, long bytes) {
        String message = failure.getMessage() + ", and up to " + bytes + (bytes == 1 ? " byte" : " bytes")
                + " of its output could not be delivered";
        return failure.position().isEmpty() ? new RunException(failure.ending(), message, outputFault)
                : new RunException(failure.ending(), message, failure.position().get(), failure.thread().getAsLong());
    }
}
