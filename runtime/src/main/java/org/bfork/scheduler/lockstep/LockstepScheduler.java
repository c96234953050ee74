package org.bfork.scheduler.lockstep;

import org.bfork.io.SharedInput;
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
    private volatile long threadsStarted;
    private volatile long peakThreads;

    public LockstepScheduler(RunContext run) {
        this.run = run;
        this.output = new OutputBuffer(run.output());
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        Lockstep lockstep = new Lockstep(run.commands(), run.stops(), run.capacity(), first, observer);
        Thread.ofPlatform().name("bfork-lockstep").daemon().start(() -> {
            try {
                runRounds(lockstep);
            } catch (RuntimeException | Error e) {
                run.termination().stop(e);
            } finally {
                run.termination().finish();
            }
        });
    }

    @Override
    public long threadsStarted() {
        return threadsStarted;
    }

    @Override
    public long peakThreads() {
        return peakThreads;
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

    private void runRounds(Lockstep lockstep) {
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
            threadsStarted = lockstep.ledger().started();
            peakThreads = lockstep.ledger().peak();
            output.flush();
            for (Lockstep.Member thread : lockstep.threads()) {
                if (!lockstep.hasEnded(thread)) {
                    thread.observer().ended();
                }
            }
        }
    }
}
