package org.bfork.scheduler.lockstep;

import org.bfork.machine.ThreadState;
import org.jspecify.annotations.Nullable;

/** How far a thread is ahead of its run or behind it, and how running ahead has paid. Few of a crowd need one. */
final class Lead {
    /** While the thread is ahead, the round of the last step that it has taken; else 0. Rounds count from 1. */
    long lastRound;
    /** While it is ahead, its state before that, and the rounds that were then complete. */
    @Nullable ThreadState checkpoint;
    long checkpointRounds;
    /** While it is behind, by how many steps. */
    long stepsBehind;
    /** It next tries to run ahead once so many rounds are complete, which is never while it is ahead. */
    long nextAttempt;
    /** The turns that running ahead has saved it of late. */
    long credit;

    /** For a copy of the thread whose state is the checkpoint. */
    Lead copy() {
        Lead copy = new Lead();
        copy.lastRound = lastRound;
        copy.checkpointRounds = checkpointRounds;
        copy.stepsBehind = stepsBehind;
        copy.nextAttempt = nextAttempt;
        copy.credit = credit;
        return copy;
    }
}
