package org.bfork.scheduler.lockstep;

import java.util.Objects;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.scheduler.ThreadPath;
import org.jspecify.annotations.Nullable;

/**
 * One thread of a {@link Lockstep}. Its state is that of the run's present round, unless it has run <em>ahead</em>, or
 * has been rolled back and is <em>behind</em>. A run may have a million, so each has only the parts that it needs.
 */
public final class LockstepThread implements ProgramThread {
    /** A thread's place in the fork tree. Most threads never fork, so the path is worked out on demand. */
    private static final class Lineage {
        final long parent;
        /** The parent's, until {@link #nth} is 0. */
        ThreadPath path;
        long nth;
        long children;

        Lineage(long parent, ThreadPath path, long nth, long children) {
            this.parent = parent;
            this.path = path;
            this.nth = nth;
            this.children = children;
        }

        ThreadPath ownPath() {
            if (nth != 0) {
                path = path.child(nth);
                nth = 0;
            }
            return path;
        }
    }

    private final long number;
    private final ThreadState state;
    private final ThreadObserver observer;
    private final @Nullable Lineage lineage;
    private @Nullable Lead lead;
    private boolean hasEnded;

    private LockstepThread(long number, ThreadState state, ThreadObserver observer, @Nullable Lineage lineage) {
        this.number = number;
        this.state = state;
        this.observer = observer;
        this.lineage = lineage;
    }

    /** A run's first thread. */
    public static LockstepThread first(ThreadState state, ThreadObserver observer) {
        return new LockstepThread(1, state, observer, null);
    }

    /** The first thread of a run in which each knows its {@link #parent()} and its {@link #path()}. */
    public static LockstepThread rootOfTree(ThreadState state) {
        return new LockstepThread(1, state, ThreadObserver.NONE, new Lineage(0, ThreadPath.FIRST, 0, 0));
    }

    @Override
    public long number() {
        return number;
    }

    /** The number of the thread that has forked it, or 0. */
    public long parent() {
        return Objects.requireNonNull(lineage).parent;
    }

    public ThreadPath path() {
        return Objects.requireNonNull(lineage).ownPath();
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
        return lastRound() != 0;
    }

    /** The same thread with another state, and in no run. */
    public LockstepThread with(ThreadState other) {
        return new LockstepThread(number, other, observer,
                lineage == null ? null : new Lineage(lineage.parent, lineage.path, lineage.nth, lineage.children));
    }

    /** As {@link Lead#lastRound}. */
    long lastRound() {
        return lead == null ? 0 : lead.lastRound;
    }

    /** Whether it has ever tried to run ahead. */
    boolean hasLead() {
        return lead != null;
    }

    Lead lead() {
        if (lead == null) {
            lead = new Lead();
        }
        return lead;
    }

    LockstepThread child(long childNumber, ThreadState child, ThreadObserver childObserver) {
        return new LockstepThread(childNumber, child, childObserver,
                lineage == null ? null : new Lineage(number, lineage.ownPath(), ++lineage.children, 0));
    }

    void end() {
        hasEnded = true;
    }

    /** The same thread on a tape of its own. One that is ahead is copied from its checkpoint, and must roll back. */
    LockstepThread copy() {
        LockstepThread copy = with(new ThreadState(lead == null || lead.checkpoint == null ? state : lead.checkpoint));
        copy.lead = lead == null ? null : lead.copy();
        copy.hasEnded = hasEnded;
        return copy;
    }
}
