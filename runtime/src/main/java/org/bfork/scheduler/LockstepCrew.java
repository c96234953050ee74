package org.bfork.scheduler;

import java.io.ByteArrayOutputStream;
import org.bfork.io.SharedInput;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.Note;
import org.bfork.model.RunException;

/** Runs the lockstep schedule on one platform thread, against a run's streams and limits. */
final class LockstepCrew implements Crew, Lockstep.World {
    private static final int COMMANDS_PER_SLICE = 1 << 16;

    private final Supervisor run;
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();

    LockstepCrew(Supervisor run) {
        this.run = run;
    }

    @Override
    public void start(ThreadState first, ThreadObserver observer) {
        Lockstep lockstep = new Lockstep(run.commands, first, observer);
        Thread.ofPlatform().name("bfork-lockstep").daemon().start(() -> {
            try {
                runRounds(lockstep);
            } catch (RuntimeException | Error e) {
                run.stop(e);
            } finally {
                run.allThreadsEnded();
            }
        });
    }

    @Override
    public void wakeAll() {
        // No thread waits for another.
    }

    @Override
    public boolean reserve(long bytes) {
        return run.ledger.reserve(bytes, 1);
    }

    @Override
    public int read(Lockstep.Member thread) {
        int value = run.input.poll();
        if (value == SharedInput.NOT_YET) {
            flush();
            value = run.input.take();
        }
        if (value == SharedInput.NOT_YET) {
            throw new RunException(Ending.CANCELLED, "the run has stopped", null);
        }
        if (value == SharedInput.END && run.notes.countReadPastEnd()) {
            note(Note.Kind.READ_PAST_END, thread);
        }
        return value;
    }

    @Override
    public void write(Lockstep.Member thread, byte value) {
        written.write(value);
        thread.observer().wrote(new byte[] {value});
    }

    @Override
    public void admitChild(Lockstep.Member parent) {
        Ending limit = run.ledger.admit(Ledger.sizeOf(parent.state()), 1);
        if (limit != null) {
            throw run.overLimit(limit, parent.state(), parent.number());
        }
        run.ledger.nextNumber();
    }

    @Override
    public void retire(Lockstep.Member thread) {
        thread.observer().ended();
        run.ledger.retire(Ledger.sizeOf(thread.state()));
    }

    @Override
    public void note(Note.Kind kind, Lockstep.Member thread) {
        run.notes.send(kind, thread.state().pc, this::sendEvent);
    }

    @Override
    public void dump(Lockstep.Member thread) {
        sendEvent(run.dumpEvent(thread.state(), thread.number()));
    }

    @Override
    public RunException outOfMemory(Lockstep.Member thread) {
        return run.overLimit(Ending.MEMORY_LIMIT, thread.state(), thread.number());
    }

    private void runRounds(Lockstep lockstep) {
        try {
            while (!lockstep.isDone() && !run.isStopping()) {
                for (int left = COMMANDS_PER_SLICE; left > 0 && !lockstep.isDone(); left -= lockstep.size()) {
                    lockstep.round(this);
                }
                flush();
            }
        } finally {
            flush();
            for (Lockstep.Member thread : lockstep.threads()) {
                // A round that was cut short still lists the threads that ended in it.
                if (thread.state().pc <= run.commands.size()) {
                    retire(thread);
                }
            }
        }
    }

    private void sendEvent(Runnable event) {
        flush();
        run.funnel.send(event);
    }

    private void flush() {
        if (written.size() > 0) {
            run.funnel.send(written.toByteArray());
            written.reset();
        }
    }
}
