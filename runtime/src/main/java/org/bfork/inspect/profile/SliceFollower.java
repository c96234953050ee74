package org.bfork.inspect.profile;

import org.bfork.machine.Budget;
import org.bfork.machine.Executor;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Follows a thread under the parallel and ordered schedules, by running its slices on the exact stepper.
 *
 * <p>Between two jumps a thread passes each command once, so it is enough to note where that stretch began and ended.
 * A stretch outlasts a slice, which also counts the commands that the scheduler carries out, such as {@code ,}.
 */
final class SliceFollower extends Follower implements Executor {
    private @Nullable ThreadState state;
    private int stretchStart;

    SliceFollower(Recording recording, ForkTree.Entry entry, int start) {
        super(recording, entry);
        this.stretchStart = start;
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
    public Stop run(ThreadState thread, Budget budget) {
        if (state == null && stretchStart == 0) {
            recording.census.startClock();
        }
        state = thread;
        Commands commands = recording.commands;
        Stepper stepper = recording.stepper;
        Tally tally = takeTally();
        int start = stretchStart;
        long added = 0;
        try {
            Stop stop = null;
            while (stop == null) {
                int pc = thread.pc;
                stop = stepper.stride(thread, budget);
                Command command = commands.at(pc);
                if (command == Command.CLOSE || (command == Command.OPEN && thread.pc != pc + 1)) {
                    tally.add(start, pc + 1);
                    added += pc + 1 - start;
                    start = thread.pc;
                }
                if (--thread.fuel <= 0 && stop == null) {
                    stop = Stop.SLICE;
                }
            }
            return stop;
        } finally {
            stretchStart = start;
            putBack(tally, added);
        }
    }

    @Override
    public ThreadObserver forked(int pc) {
        // The child's step to the right belongs to its parent's Y.
        return new SliceFollower(recording, recording.enterChild(entry, pc), pc + 1);
    }

    @Override
    public void ended() {
        int pc = state == null ? -1 : state.pc;
        if (pc > stretchStart) {
            count(stretchStart, pc);
        }
        if (pc == recording.commands.size()) {
            entry.journal().reachedEnd();
        }
        super.ended();
    }
}
