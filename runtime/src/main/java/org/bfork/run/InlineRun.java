package org.bfork.run;

import java.util.Arrays;
import java.util.Objects;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.limits.Ledger;
import org.bfork.limits.OutputQuota;
import org.bfork.limits.StepAccount;
import org.bfork.limits.Usage;
import org.bfork.machine.Bytes;
import org.bfork.machine.Executor;
import org.bfork.machine.ThreadState;
import org.bfork.model.Note;
import org.bfork.model.Run;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.ThreadContext;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.Whereabouts;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Begins a run on byte arrays on its caller's thread, with no other thread, queue or timer. Most small runs end here.
 * One that forks, has something for a listener or runs long goes on under a {@link Supervisor}.
 */
public final class InlineRun implements ThreadContext, ProgramThread {
    /** For a caller who waits anyway. It may be a virtual thread, and holds its carrier as long as a worker does. */
    private static final long PATIENCE_NANOS = 10_000_000;
    private static final long SLICE_FUEL = 1 << 16;
    private static final long FUEL_PER_STOP = 64;
    private static final int FIRST_OUTPUT_BYTES = 64;

    private final Job job;
    private final Ledger ledger;
    private final OutputQuota quota;
    private final long allowedSteps;
    /** The caller's input, as far as it is not in the buffer. */
    private final Bytes given = new Bytes();
    private final InputBuffer input;
    private final Bytes output = new Bytes();
    private @Nullable ThreadState state;
    private @Nullable Runnable event;
    private boolean hasEnded;
    private boolean needsSupervisor;

    private InlineRun(Job job, byte[] wholeInput) {
        this.job = job;
        this.ledger = new Ledger(job.capacity);
        this.quota = OutputQuota.collected(job.options.limits());
        this.allowedSteps = StepAccount.allowedBy(job.options.limits());
        this.input = new InputBuffer(job.commands.dialect());
        given.set(wholeInput, 0, wholeInput.length);
    }

    /**
     * Starts a run, which may have ended on return.
     *
     * @param callerWaits whether the caller is going to wait for the result; if not, it is held up for one slice
     */
    public static Run start(Commands commands, Executor executor, byte[] input, RunOptions options,
            boolean callerWaits) {
        return new InlineRun(new Job(commands, executor, options), input).begin(callerWaits);
    }

    @Override
    public ProgramThread thread() {
        return this;
    }

    @Override
    public ThreadState state() {
        return Objects.requireNonNull(state);
    }

    @Override
    public ThreadObserver observer() {
        return ThreadObserver.NONE;
    }

    @Override
    public long number() {
        return 1;
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public boolean mayFork() {
        needsSupervisor = true;
        return false;
    }

    @Override
    public ReadResult read() {
        ReadResult result = input.poll();
        if (result == Nothing.NOT_YET) {
            addBlock();
            // Blocks of white space would else come faster than the clock is looked at.
            state().fuel = 0;
        }
        return result;
    }

    @Override
    public void write(byte value) {
        if (output.position == quota.bytes()) {
            throw quota.exceeded();
        }
        if (!output.hasRemaining()) {
            int size = (int) Math.min(Math.max(2L * output.position, FIRST_OUTPUT_BYTES), quota.bytes());
            output.set(Arrays.copyOf(output.array, size), output.position, size);
        }
        output.put(value);
    }

    @Override
    public void report(Runnable forListener) {
        event = forListener;
        needsSupervisor = true;
    }

    @Override
    public void fork(ThreadState child, ThreadObserver observer) {
        throw new IllegalStateException("no fork has been allowed");
    }

    @Override
    public void end() {
        hasEnded = true;
    }

    private Run begin(boolean callerWaits) {
        try {
            if (!job.executor.isReady() || !job.startsQuickly()) {
                return Supervisor.resume(job, HeadStart.none(job), restOfInput());
            }
            admitFirst();
            runSlices(callerWaits);
            if (!hasEnded) {
                return handOver();
            }
        } catch (RuntimeException | Error e) {
            return finished(job.explain(e, state == null || state.pc == job.commands.size() ? null
                    : new Whereabouts(state.pc, 1, false)));
        }
        return finished(null);
    }

    private void admitFirst() {
        ThreadState first = job.first(() -> { });
        ledger.admitFirst(first.bytes());
        first.input = input.values();
        first.output = output;
        first.stepsLeft = allowedSteps;
        addBlock();
        first.inputHasEnded = input.endsAfterValues() && !job.options.noteKinds().contains(Note.Kind.READ_PAST_END);
        state = first;
    }

    private void addBlock() {
        int from = given.position;
        given.position += Math.min(given.remaining(), InputBuffer.BLOCK_BYTES);
        input.add(given.array, from, given.position);
        if (!given.hasRemaining()) {
            input.end();
        }
    }

    private void runSlices(boolean callerWaits) {
        ThreadState thread = state();
        while (true) {
            if (callerWaits && Thread.currentThread().isInterrupted()) {
                throw Job.cancelled();
            }
            thread.fuel = SLICE_FUEL;
            while (thread.fuel > 0) {
                job.stops.serve(job.executor.run(thread, ledger), this);
                if (hasEnded || needsSupervisor) {
                    return;
                }
                thread.fuel -= FUEL_PER_STOP;
            }
            if (job.deadline.hasPassed()) {
                throw job.deadline.exceeded();
            }
            if (!callerWaits || job.deadline.elapsedNanos() > PATIENCE_NANOS) {
                return;
            }
        }
    }

    private Run finished(@Nullable RunException failure) {
        Bytes written = output;
        return new Finished(job.outcome(failure, () -> Arrays.copyOf(written.array, written.position), 0, usage()));
    }

    private Run handOver() {
        ThreadState thread = state();
        thread.input = new Bytes();
        thread.output = new Bytes();
        thread.inputHasEnded = false;
        Usage usage = usage();
        return Supervisor.resume(job, new HeadStart(output.array, output.position, new InputBuffer(input), event,
                new Usage(0, 0, usage.peakBytes(), usage.steps())), restOfInput());
    }

    private Usage usage() {
        return ledger.usage(state == null || !job.options.countsSteps() ? 0 : allowedSteps - state.stepsLeft);
    }

    /** A copy, as the caller has the array back from now on. */
    private Streams restOfInput() {
        return Streams.collecting(Arrays.copyOfRange(given.array, given.position, given.limit));
    }
}
