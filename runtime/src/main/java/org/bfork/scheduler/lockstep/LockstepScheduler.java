package org.bfork.scheduler.lockstep;

import org.bfork.io.SharedInput;
import org.bfork.limits.Usage;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.scheduler.OutputBuffer;
import org.bfork.scheduler.RunContext;
import org.bfork.scheduler.Scheduler;
import org.bfork.scheduler.ThreadObserver;

/** The lockstep schedule: drives a {@link Lockstep} on one platform thread, against a run's streams. */
public final class LockstepScheduler implements Scheduler, Lockstep.Io {
    private static final long SLICE_FUEL = 1 << 16;

    private final RunContext run;
    private final OutputBuffer output;
    private volatile Usage usage = Usage.NONE;

    public LockstepScheduler(RunContext run) {
        this.run = run;
        this.output = new OutputBuffer(run.output());
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        long steps = run.steps().lend(1);
        Lockstep lockstep = new Lockstep(run.commands(), run.stops(), run.capacity(), steps, first, observer);
        Thread.ofPlatform().name("bfork-lockstep").daemon().start(() -> {
            try {
                runRounds(lockstep, steps);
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
    public int read() {
        int value = run.input().poll();
        if (value == SharedInput.NOT_YET) {
            output.flush();
            value = run.input().take();
        }
        if (value == SharedInput.NOT_YET) {
            throw new RunException(Ending.CANCELLED, "the run has stopped", null);
        }
        return value;
    }

    @Override
    public void write(Lockstep.Member thread, byte value) {
        output.write(value, thread.observer());
        output.endPiece(thread.observer());
    }

    @Override
    public void report(Runnable event) {
        output.send(event);
    }

    private void runRounds(Lockstep lockstep, long steps) {
        try {
            long fuel = SLICE_FUEL;
            while (!lockstep.isDone() && !run.termination().isStopping()) {
                fuel -= lockstep.turn(this);
                if (fuel <= 0) {
                    output.flush();
                    fuel = SLICE_FUEL;
                }
            }
        } finally {
            usage = lockstep.ledger().usage(steps - lockstep.stepsLeft());
            output.flush();
            for (Lockstep.Member thread : lockstep.threads()) {
                if (!lockstep.hasEnded(thread)) {
                    run.noteUnfinished(thread);
                    thread.observer().ended();
                }
            }
        }
    }
}
