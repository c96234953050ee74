package org.bfork.inspect.profile;

import java.util.Objects;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.StepIndex;
import org.jspecify.annotations.Nullable;

/** Records what one thread does, and lends it a tally for each slice. One Java thread uses it at a time. */
final class Follower implements ThreadObserver, Executor {
    private final Recording recording;
    private final ForkTree.Entry entry;
    private @Nullable ThreadState state;
    private int firstCommand;
    /** Where the thread stood when its steps were last counted. It has begun no iteration since. */
    private int countedUpTo;

    Follower(Recording recording, ForkTree.Entry entry) {
        this.recording = recording;
        this.entry = entry;
    }

    @Override
    public void started(ThreadState first) {
        state = first;
        recording.census.startClock();
    }

    @Override
    public ThreadObserver forked(ThreadState child) {
        Follower follower = new Follower(recording, recording.enterChild(entry, child.pc));
        follower.state = child;
        follower.firstCommand = child.nextOwnCommand();
        follower.countedUpTo = follower.firstCommand;
        return follower;
    }

    @Override
    public void wrote(byte[] bytes, int from, int to) {
        entry.journal().wrote(bytes, from, to);
    }

    @Override
    public Executor executor(Executor shared) {
        return this;
    }

    @Override
    public Executor unobserved(Executor shared) {
        return recording.unrecorded;
    }

    @Override
    public Engine engine() {
        return recording.executor.engine();
    }

    @Override
    public Stop run(ThreadState thread, MemoryBudget budget) {
        long served = stepsSinceCount(thread.nextOwnCommand());
        long lent = thread.stepsLeft;
        long[] none = thread.iterations;
        Tally tally = takeTally();
        thread.iterations = tally.iterations;
        try {
            return recording.executor.run(thread, budget);
        } finally {
            thread.iterations = none;
            putBack(tally, served + lent - thread.stepsLeft, thread.nextOwnCommand());
        }
    }

    @Override
    public void stepped(int pc) {
        Commands commands = recording.commands;
        if (commands.at(pc) == Command.OPEN && Objects.requireNonNull(state).pc == pc + 1) {
            Tally tally = takeTally();
            tally.iterations[commands.rowOf(pc)]++;
            putBack(tally, stepsSinceCount(pc) + 1, pc + 1);
        }
    }

    @Override
    public void ended() {
        int pc = Math.min(Objects.requireNonNull(state).nextOwnCommand(), recording.commands.size());
        Tally tally = takeTally();
        tally.addThread(firstCommand, pc);
        putBack(tally, stepsSinceCount(pc), pc);
        if (state.pc >= recording.commands.size()) {
            entry.journal().reachedEnd();
        }
        entry.journal().ended(recording.census.leave());
    }

    /** Those that no executor has taken: a read, a write or a fork that was served, or turns in lockstep. */
    private long stepsSinceCount(int pc) {
        StepIndex steps = recording.commands.steps();
        return (long) steps.ahead(countedUpTo) - steps.ahead(pc);
    }

    private Tally takeTally() {
        return entry.tally() == null ? recording.tallies.borrow() : entry.tally();
    }

    private void putBack(Tally tally, long steps, int pc) {
        countedUpTo = pc;
        if (entry.tally() == null) {
            recording.tallies.giveBack(tally);
        }
        if (steps > 0) {
            entry.journal().ran(steps);
            recording.commandsSoFar.add(steps);
        }
    }
}
