package org.bfork.scheduler.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bfork.limits.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a worker's waiting threads run: one list, newest parent first, and two kinds of slice in turn.
 *
 * <p>A <em>depth-first</em> slice runs the newest. That walks a tree of forks with only one path of it alive. A
 * <em>round-robin</em> slice visits the threads from the oldest on, and leaves each at its place in the list, so that
 * none starves. A visited thread that forks opens another path, so while the depth-first walk is getting somewhere,
 * such forks are held to a {@link ForkAllowance}.
 */
final class FairQueue {
    private static final long TIME_SLICE_NANOS = 10_000_000;
    /** Visits get shorter as more than this many wait, to keep a round short. */
    private static final int FEW_WAITING = 8;
    /** The walk is stuck, in a loop or in endless forks, if it has not come back to an old parent for so long. */
    private static final long STUCK_NANOS = 400_000_000;
    /** A parent is old once it has waited through a whole depth-first slice. */
    private static final int OLD_SLICES = 2;
    /** After so many forks in a row, the parents left behind get their chance to end. */
    private static final int FORK_BURST = 64;

    private final ForkAllowance allowance;
    /** The list is these three, one after another: not visited in this round, forked in this visit, and visited. */
    private final Deque<ParallelThread> newer = new ArrayDeque<>();
    private final Deque<ParallelThread> visit = new ArrayDeque<>();
    private final Deque<ParallelThread> older = new ArrayDeque<>();
    private boolean roundRobin;
    private int visitsLeftInRound;
    private int depthFirstSlices;
    private int forksInARow;
    private boolean endedInSlice;
    /** The time at the last tick. */
    private long now;
    private long sliceNanos;
    private long visitNanos;
    private long progressNanos;

    FairQueue(Ledger ledger, long nanos) {
        this.allowance = new ForkAllowance(ledger);
        this.now = nanos;
        restart();
    }

    boolean isEmpty() {
        return size() == 0;
    }

    /** Adds a thread from elsewhere, as the next to be visited. */
    void addReady(ParallelThread thread) {
        thread.forkedInSlice = depthFirstSlices;
        newer.addLast(thread);
        visitsLeftInRound++;
    }

    /** Adds the running thread, which has forked. Returns false if its child is to be {@link #defer deferred}. */
    boolean addParent(ParallelThread parent) {
        if (isEmpty()) {
            restart();
        }
        parent.forkedInSlice = depthFirstSlices;
        path().addFirst(parent);
        return ++forksInARow < FORK_BURST;
    }

    /** Adds the running thread behind the parents of a burst of forks. */
    void defer(ParallelThread child) {
        Deque<ParallelThread> path = path();
        ParallelThread[] parents = new ParallelThread[Math.min(forksInARow, path.size())];
        for (int i = parents.length - 1; i >= 0; i--) {
            parents[i] = path.removeFirst();
        }
        child.forkedInSlice = depthFirstSlices;
        path.addFirst(child);
        for (ParallelThread parent : parents) {
            path.addFirst(parent);
        }
        forksInARow = 0;
    }

    /** Adds the running thread, and ends its visit or its depth-first slice. */
    void preempt(ParallelThread running) {
        forksInARow = 0;
        if (roundRobin) {
            visit.addFirst(running);
            endVisit();
            return;
        }
        if (visitsLeftInRound <= 0 || newer.isEmpty()) {
            newer.addAll(older);
            older.clear();
            visitsLeftInRound = newer.size();
        }
        if (endedInSlice || !isStuck()) {
            newer.addFirst(running);
        } else {
            // It only loops, so the depth-first slices are of more use to another.
            older.addLast(running);
        }
        roundRobin = true;
        sliceNanos = now;
    }

    void threadEnded() {
        endedInSlice = true;
        forksInARow = 0;
    }

    boolean mayFork(ParallelThread running) {
        if (roundRobin && !isStuck()) {
            return allowance.allows(running, visit.size(), now);
        }
        allowance.forget(running);
        return true;
    }

    /** Notes the time, and returns whether the running thread is to be {@link #preempt preempted}. */
    boolean isTimeUp(long nanos) {
        now = nanos;
        return !isEmpty() && (roundRobin ? now - visitNanos > TIME_SLICE_NANOS / (1 + size() / FEW_WAITING)
                : now - sliceNanos > TIME_SLICE_NANOS);
    }

    /** Takes the thread that runs next, or null. */
    @Nullable ParallelThread next() {
        if (roundRobin && !visit.isEmpty()) {
            return visit.removeFirst();
        }
        if (roundRobin && visitsLeftInRound > 0 && !newer.isEmpty() && now - sliceNanos <= TIME_SLICE_NANOS) {
            visitsLeftInRound--;
            visitNanos = now;
            allowance.startVisit();
            return newer.removeLast();
        }
        if (roundRobin) {
            startDepthFirstSlice();
        }
        ParallelThread newest = newer.isEmpty() ? older.pollFirst() : newer.removeFirst();
        if (newest != null && endedInSlice && depthFirstSlices - newest.forkedInSlice >= OLD_SLICES) {
            progressNanos = now;
        }
        return newest;
    }

    /** Takes the thread that is nearest to the root of its tree, and so likely to have the most work below it. */
    ParallelThread removeOldest() {
        ParallelThread oldest = (!older.isEmpty() ? older : !visit.isEmpty() ? visit : newer).removeLast();
        allowance.forget(oldest);
        return oldest;
    }

    private void restart() {
        startDepthFirstSlice();
        progressNanos = now;
        allowance.reset(now);
    }

    private void startDepthFirstSlice() {
        roundRobin = false;
        endedInSlice = false;
        sliceNanos = now;
        depthFirstSlices++;
    }

    private void endVisit() {
        if (!isStuck()) {
            allowance.spend(visit.size() - 1);
        }
        while (!visit.isEmpty()) {
            older.addFirst(visit.removeLast());
        }
    }

    /** Where the running thread's parents wait. */
    private Deque<ParallelThread> path() {
        return roundRobin ? visit : newer;
    }

    private boolean isStuck() {
        return now - progressNanos > STUCK_NANOS;
    }

    private int size() {
        return newer.size() + visit.size() + older.size();
    }
}
