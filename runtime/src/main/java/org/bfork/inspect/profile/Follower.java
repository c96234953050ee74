package org.bfork.inspect.profile;

import org.bfork.scheduler.ThreadObserver;

/** Records what one thread does. One Java thread uses it at a time. */
abstract sealed class Follower implements ThreadObserver permits SliceFollower, LockstepFollower {
    final Recording recording;
    final ForkTree.Entry entry;

    Follower(Recording recording, ForkTree.Entry entry) {
        this.recording = recording;
        this.entry = entry;
    }

    @Override
    public final void wrote(byte[] piece) {
        entry.journal().wrote(piece);
    }

    @Override
    public void ended() {
        entry.journal().ended(recording.census.leave());
    }

    /** Counts one run of each command from {@code from} up to, but not including, {@code to}. */
    final void count(int from, int to) {
        Tally tally = takeTally();
        tally.add(from, to);
        putBack(tally, to - from);
    }

    final Tally takeTally() {
        return entry.tally() == null ? recording.tallies.borrow() : entry.tally();
    }

    final void putBack(Tally tally, long commandsAdded) {
        if (entry.tally() == null) {
            recording.tallies.giveBack(tally);
        }
        if (commandsAdded > 0) {
            entry.journal().ran(commandsAdded);
            recording.commandsSoFar.add(commandsAdded);
        }
    }
}
