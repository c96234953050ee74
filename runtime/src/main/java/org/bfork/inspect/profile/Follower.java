package org.bfork.inspect.profile;

import java.util.Objects;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.jspecify.annotations.Nullable;

/**
 * Records what one thread does, and runs its slices on the exact stepper. One Java thread uses it at a time.
 *
 * <p>Between two jumps a thread passes each command once, so it is enough to note where that stretch began and ended.
 * A stretch outlasts a slice, which also counts the commands that the scheduler carries out, such as {@code ,}.
 */
final class Follower implements ThreadObserver, Executor {
    private final Recording recording;
    private final ForkTree.Entry entry;
    private @Nullable ThreadState state;
    private int stretchStart;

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
        // The child's step to the right belongs to its parent's Y.
        follower.stretchStart = child.pc + 1;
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
    public Engine engine() {
        return Engine.INTERPRETER;
    }

    @Override
    public Stop run(ThreadState thread, MemoryBudget budget) {
        Tally tally = takeTally();
        long added = 0;
        try {
            Stop stop = null;
            while (stop == null) {
                int pc = thread.pc;
                stop = recording.stepper.stride(thread, budget);
                if (hasJumped(pc, thread)) {
                    added += endStretch(pc + 1, thread, tally);
                }
                if (--thread.fuel <= 0 && stop == null) {
                    stop = Stop.SLICE;
                }
            }
            return stop;
        } finally {
            putBack(tally, added);
        }
    }

    @Override
    public void stepped(int pc) {
        ThreadState thread = Objects.requireNonNull(state);
        if (hasJumped(pc, thread)) {
            Tally tally = takeTally();
            putBack(tally, endStretch(pc + 1, thread, tally));
        }
    }

    @Override
    public void ended() {
        ThreadState thread = Objects.requireNonNull(state);
        int pc = Math.min(thread.pc, recording.commands.size());
        if (pc > stretchStart) {
            Tally tally = takeTally();
            putBack(tally, endStretch(pc, thread, tally));
        }
        if (pc == recording.commands.size()) {
            entry.journal().reachedEnd();
        }
        entry.journal().ended(recording.census.leave());
    }

    private boolean hasJumped(int pc, ThreadState thread) {
        Command command = recording.commands.at(pc);
        return command == Command.CLOSE || (command == Command.OPEN && thread.pc != pc + 1);
    }

    /** Counts the stretch up to, but not including, a command. Returns its length. */
    private int endStretch(int end, ThreadState thread, Tally tally) {
        int length = end - stretchStart;
        tally.add(stretchStart, end);
        stretchStart = thread.pc;
        return length;
    }

    private Tally takeTally() {
        return entry.tally() == null ? recording.tallies.borrow() : entry.tally();
    }

    private void putBack(Tally tally, long commandsAdded) {
        if (entry.tally() == null) {
            recording.tallies.giveBack(tally);
        }
        if (commandsAdded > 0) {
            entry.journal().ran(commandsAdded);
            recording.commandsSoFar.add(commandsAdded);
        }
    }
}
