package org.bfork.inspect.profile;

import org.bfork.machine.Budget;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread on the exact stepper, and records what it does. One Java thread uses it at a time.
 *
 * <p>Between two jumps a thread passes each command once, so it is enough to note where that stretch began and ended.
 * A stretch outlasts a slice, which also counts the commands that the scheduler carries out, such as {@code ,}.
 */
final class Follower implements ThreadObserver {
    private final Recording recording;
    private final Slices slices;
    private final ForkTree.Entry entry;
    private @Nullable ThreadState state;
    private int stretchStart;

    Follower(Recording recording, Slices slices, ForkTree.Entry entry, int start) {
        this.recording = recording;
        this.slices = slices;
        this.entry = entry;
        this.stretchStart = start;
        entry.journal().started(recording.census.arrive());
    }

    Stop run(ThreadState thread, Budget budget) {
        if (state == null && stretchStart == 0) {
            recording.census.startClock();
        }
        state = thread;
        Tally tally = takeTally();
        try {
            return run(thread, budget, tally);
        } finally {
            putBack(tally);
        }
    }

    @Override
    public ThreadObserver forked(int pc) {
        // The child's step to the right belongs to its parent's Y.
        return slices.expect(new Follower(recording, slices, recording.tree.addChild(entry, pc), pc + 1));
    }

    @Override
    public void wrote(byte[] piece) {
        entry.journal().wrote(piece);
    }

    @Override
    public void ended() {
        int pc = state == null ? stretchStart : state.pc;
        if (pc > stretchStart) {
            Tally tally = takeTally();
            tally.add(stretchStart, pc);
            putBack(tally);
            ran(pc - stretchStart);
        }
        if (state != null) {
            slices.forget(state);
        }
        entry.journal().ended(recording.census.leave(), state != null && pc == recording.commands.size());
    }

    private Stop run(ThreadState thread, Budget budget, Tally tally) {
        Commands commands = recording.commands;
        Stepper stepper = recording.stepper;
        int start = stretchStart;
        long count = 0;
        Stop stop = null;
        while (stop == null) {
            int pc = thread.pc;
            stop = stepper.stride(thread, budget);
            Command command = commands.at(pc);
            if (command == Command.CLOSE || (command == Command.OPEN && thread.pc != pc + 1)) {
                tally.add(start, pc + 1);
                count += pc + 1 - start;
                start = thread.pc;
                stop = --thread.fuel > 0 ? null : Stop.SLICE;
            }
        }
        stretchStart = start;
        ran(count);
        return stop;
    }

    private void ran(long count) {
        if (count > 0) {
            entry.journal().ran(count);
            recording.commandsSoFar.add(count);
        }
    }

    private Tally takeTally() {
        return entry.tally() == null ? recording.tallies.borrow() : entry.tally();
    }

    private void putBack(Tally tally) {
        if (entry.tally() == null) {
            recording.tallies.giveBack(tally);
        }
    }
}
