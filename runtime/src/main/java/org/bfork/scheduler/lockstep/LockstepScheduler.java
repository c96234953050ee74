package org.bfork.scheduler.lockstep;

import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.limits.Usage;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.scheduler.OutputBuffer;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.Scheduler;
import org.bfork.scheduler.ThreadObserver;

/** The lockstep schedule: drives a {@link Lockstep} on one platform thread, against a run's streams. */
public final class LockstepScheduler implements Scheduler, LockstepIo {
    private static final long SLICE_FUEL = 1 << 16;

    private final RunContext run;
    private final OutputBuffer output;
    private final boolean keepsFinalTape;
    private volatile Usage usage = Usage.NONE;

    public LockstepScheduler(RunContext run, boolean keepsFinalTape) {
        this.run = run;
        this.keepsFinalTape = keepsFinalTape;
        this.output = new OutputBuffer(run.output());
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        Lockstep lockstep = new Lockstep(run.commands(), run.executor(), run.stops(), run.capacity(),
                run.steps().lend(1), LockstepThread.first(first, observer));
        boolean showsThreads = keepsFinalTape || !observer.equals(ThreadObserver.NONE);
        Thread.ofPlatform().name("bfork-lockstep").daemon().start(() -> {
            try {
                runRounds(lockstep, showsThreads);
            } catch (RuntimeException | Error e) {
                run.termination().stop(e);
            } finally {
                run.termination().finish();
            }
        });
    }

    @Override
    public Usage usage() {
        return usage;
    }

    @Override
    public ReadResult read() {
        ReadResult value = run.input().poll();
        if (value == Nothing.NOT_YET) {
            output.flush();
            value = run.input().take();
        }
        if (value == Nothing.NOT_YET) {
            throw new RunException(Ending.CANCELLED, "the run has stopped", null);
        }
        return value;
    }

    @Override
    public void write(LockstepThread thread, byte value) {
        if (output.room().hasRemaining()) {
            output.room().put(value);
        } else {
            output.write(value, thread.observer());
        }
        output.endPiece(thread.observer());
    }

    @Override
    public void report(Runnable event) {
        output.send(event);
    }

    private void runRounds(Lockstep lockstep, boolean showsThreads) {
        try {
            long fuel = SLICE_FUEL;
            while (!lockstep.isDone() && !run.termination().isStopping()) {
                fuel -= lockstep.advance(this);
                if (fuel <= 0) {
                    output.flush();
                    fuel = SLICE_FUEL;
                }
            }
        } finally {
            finish(lockstep, showsThreads);
        }
    }

    private void finish(Lockstep lockstep, boolean showsThreads) {
        try {
            lockstep.recall();
        } finally {
            usage = lockstep.ledger().usage(lockstep.steps());
            output.flush();
        }
        while (showsThreads && lockstep.threadsBehind() > 0 && !run.termination().isStopping()) {
            lockstep.catchUp();
        }
        for (LockstepThread thread : lockstep.threads()) {
            if (!thread.hasEnded()) {
                run.noteUnfinished(thread);
                thread.observer().ended();
            }
        }
    }
}
