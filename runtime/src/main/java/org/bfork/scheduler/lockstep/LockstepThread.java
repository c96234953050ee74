package org.bfork.scheduler.lockstep;

import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.ThreadPath;
import org.jspecify.annotations.Nullable;

/**
 * One thread of a {@link Lockstep}. Its state is that of the run's present round, unless it has run <em>ahead</em>, or
 * has been rolled back and is <em>behind</em>.
 */
public final class LockstepThread implements ProgramThread {
    private final long number;
    private final long parent;
    private final ThreadPath path;
    private final ThreadState state;
    private final ThreadObserver observer;
    private long children;
    private boolean hasEnded;

    /** While it is ahead, the round of the last step that it has taken; else 0. Rounds count from 1. */
    long lastRound;
    /** While it is ahead, its state before that, and the rounds that were then complete. */
    @Nullable ThreadState checkpoint;
    long checkpointRounds;
    /** While it is behind, by how many steps. */
    long stepsBehind;
    /** It tries to run ahead once so many rounds are complete, which is never while it is ahead. */
    long nextAttempt;
    /** The turns that running ahead has saved it of late. */
    long credit;
    boolean hasAttempted;

    private LockstepThread(long number, long parent, ThreadPath path, ThreadState state, ThreadObserver observer) {
        this.number = number;
        this.parent = parent;
        this.path = path;
        this.state = state;
        this.observer = observer;
    }

    static LockstepThread first(ThreadState state, ThreadObserver observer) {
        return new LockstepThread(1, 0, ThreadPath.FIRST, state, observer);
    }

    @Override
    public long number() {
        return number;
    }

    /** The number of the thread that has forked it, or 0. */
    public long parent() {
        return parent;
    }

    public ThreadPath path() {
        return path;
    }

    @Override
    public ThreadState state() {
        return state;
    }

    @Override
    public ThreadObserver observer() {
        return observer;
    }

    public boolean hasEnded() {
        return hasEnded;
    }

    /** Whether its state is that of a later round. It has come to no stop of its executor's before that round. */
    public boolean isAhead() {
        return lastRound != 0;
    }

    /** The same thread with another state, and in no run. */
    public LockstepThread with(ThreadState other) {
        return new LockstepThread(number, parent, path, other, observer);
    }

    LockstepThread child(long childNumber, ThreadState child, ThreadObserver childObserver) {
        return new LockstepThread(childNumber, number, path.child(++children), child, childObserver);
    }

    void end() {
        hasEnded = true;
    }

    /** The same thread on a tape of its own. One that is ahead is copied from its checkpoint, and must roll back. */
    LockstepThread copy() {
        LockstepThread copy = with(new ThreadState(checkpoint == null ? state : checkpoint));
        copy.children = children;
        copy.hasEnded = hasEnded;
        copy.lastRound = lastRound;
        copy.checkpointRounds = checkpointRounds;
        copy.stepsBehind = stepsBehind;
        copy.credit = credit;
        copy.hasAttempted = hasAttempted;
        copy.nextAttempt = nextAttempt;
        return copy;
    }
}
