package org.bfork.inspect.profile;

import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;

/** Follows a thread under the lockstep schedule, which runs it and reports each turn. */
final class LockstepFollower extends Follower {
    LockstepFollower(Recording recording, ForkTree.Entry entry) {
        super(recording, entry);
    }

    @Override
    public void stepped(int pc) {
        Command command = recording.commands.at(pc);
        if (command == Command.END) {
            entry.journal().reachedEnd();
        } else if (command != Command.FORK) {
            count(pc, pc + 1);
        }
    }

    /** Counts the fork here, as no turn is reported if the child's first step fails. */
    @Override
    public ThreadObserver forked(int pc) {
        count(pc, pc + 1);
        return new LockstepFollower(recording, recording.enterChild(entry, pc));
    }
}
