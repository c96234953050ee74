package org.bfork.scheduler.lockstep;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bfork.limits.Capacity;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ThreadObserver;

/**
 * Runs a thread ahead of the others, and takes that back if the run stops before the thread's last step.
 *
 * <p>A thread runs ahead only through commands that no other thread could notice. Its window stays as it is meanwhile,
 * since the memory limit is shared. So a checkpoint and a number of steps are enough to get any state on the way again.
 *
 * <p>Setting out costs as much as some turns do. A thread has a credit, to which each attempt adds the turns that it
 * has saved, less that cost. While the credit is low the thread takes single turns, and each earns it a little. First
 * attempts draw on a common credit as well, so a crowd of threads that are all about to end makes only a few.
 */
final class Lookahead {
    /** The turns that an attempt costs a thread that is alone. */
    static final int SETUP_TURNS = 16;

    /** The same among others, besides copying the tape. */
    private static final int SETUP_TURNS_WITH_CHECKPOINT = 64;
    private static final int BYTES_COPIED_PER_TURN = 256;
    /** So many turns a new thread takes first, since most that are forked in masses end sooner. */
    private static final int CREDIT_NEEDED = 128;
    /** A turn that is saved earns this, and one that is taken earns 1, which bounds the loss to that fraction. */
    private static final int CREDIT_PER_SAVED_TURN = 64;
    /** Enough for a burst of output after a long computation. */
    private static final int MAX_ATTEMPTS_IN_CREDIT = 64;
    private static final int SLICE_FUEL = 1 << 17;
    /** A stop may have to repeat a slice of each thread, so in a crowd they are shorter. */
    private static final int FUEL_OF_ALL_SLICES = 1 << 22;
    private static final int MIN_SLICE_FUEL = 1 << 10;
    private static final int CHECKPOINTS_SHARE_OF_MEMORY = 4;
    private static final long MIN_CHECKPOINT_BYTES = 1 << 20;

    private final Executor plain;
    private final Deque<LockstepThread> behind = new ArrayDeque<>();
    private long checkpointRoom;
    private long commonCredit;

    /** @param plain stops at no trap */
    Lookahead(Executor plain, Capacity capacity) {
        this.plain = plain;
        this.checkpointRoom = Math.max(MIN_CHECKPOINT_BYTES, capacity.bytes() / CHECKPOINTS_SHARE_OF_MEMORY);
    }

    Executor plain() {
        return plain;
    }

    boolean isWorthTrying(LockstepThread thread) {
        return thread.credit >= CREDIT_NEEDED && (thread.hasRunAhead || commonCredit >= 0)
                && !thread.hasJustRunAhead && !thread.isAhead();
    }

    void countTurn(LockstepThread thread) {
        commonCredit++;
        thread.credit += thread.credit < CREDIT_NEEDED ? 1 : 0;
        thread.hasJustRunAhead = false;
    }

    boolean hasRoomFor(LockstepThread thread) {
        return thread.state().bytes() <= checkpointRoom;
    }

    /**
     * Runs a slice of the only thread, for the steps that it has been lent. Nothing can come between, so it needs no
     * checkpoint, and its window may grow. Returns the fuel that it took.
     */
    long runAlone(LockstepThread thread, Executor executor, MemoryBudget budget) {
        long lent = thread.state().stepsLeft;
        long fuel = run(thread.state(), thread.observer().executor(executor), SLICE_FUEL, budget);
        // An executor that counts no steps gets far with few.
        countAttempt(thread, Math.max(lent - thread.state().stepsLeft, fuel - SETUP_TURNS), SETUP_TURNS);
        return fuel;
    }

    /** Runs a slice of one of so many threads, after so many rounds, likewise. */
    long runAhead(LockstepThread thread, Executor executor, long rounds, long threads) {
        ThreadState state = thread.state();
        ThreadState checkpoint = new ThreadState(state);
        long lent = state.stepsLeft;
        long fuel = run(state, thread.observer().unobserved(executor),
                Math.clamp(FUEL_OF_ALL_SLICES / threads, MIN_SLICE_FUEL, SLICE_FUEL), MemoryBudget.FROZEN);
        long cost = SETUP_TURNS_WITH_CHECKPOINT + state.bytes() / BYTES_COPIED_PER_TURN;
        countAttempt(thread, lent - state.stepsLeft, cost);
        if (state.stepsLeft < lent) {
            thread.lastRound = rounds + (lent - state.stepsLeft);
            thread.checkpoint = checkpoint;
            thread.checkpointRounds = rounds;
            checkpointRoom -= state.bytes();
        }
        return fuel + cost;
    }

    /** The run has come to the last step of a thread that was ahead. */
    void commit(LockstepThread thread) {
        if (thread.checkpoint != null && !thread.observer().equals(ThreadObserver.NONE)) {
            // An observer cannot forget, so it is shown the steps only now.
            rollBack(thread, thread.lastRound);
        } else {
            dropCheckpoint(thread);
        }
    }

    /** Takes a thread that is ahead back, to catch up until so many rounds are complete. */
    void rollBack(LockstepThread thread, long rounds) {
        if (thread.checkpoint != null) {
            thread.state().rollBackTo(thread.checkpoint);
        }
        thread.stepsBehind = rounds - thread.checkpointRounds;
        dropCheckpoint(thread);
        noteIfBehind(thread);
    }

    void noteIfBehind(LockstepThread thread) {
        if (thread.stepsBehind > 0) {
            behind.add(thread);
        }
    }

    int threadsBehind() {
        return behind.size();
    }

    /** Runs a slice of a thread that is behind, and returns the fuel that it took. */
    long catchUp() {
        LockstepThread thread = behind.element();
        ThreadState state = thread.state();
        state.fuel = SLICE_FUEL;
        state.stepsLeft = thread.stepsBehind;
        try {
            Stop stop = thread.observer().executor(plain).run(state, MemoryBudget.FROZEN);
            if (stop != Stop.SLICE && state.stepsLeft > 0) {
                throw new IllegalStateException("a thread that catches up has met " + stop);
            }
        } finally {
            thread.stepsBehind = state.stepsLeft;
        }
        if (thread.stepsBehind == 0) {
            behind.remove();
        }
        return SETUP_TURNS + SLICE_FUEL - state.fuel;
    }

    private void dropCheckpoint(LockstepThread thread) {
        checkpointRoom += thread.checkpoint == null ? 0 : thread.state().bytes();
        thread.checkpoint = null;
        thread.lastRound = 0;
    }

    private static long run(ThreadState state, Executor executor, long fuel, MemoryBudget budget) {
        state.fuel = fuel;
        executor.run(state, budget);
        return fuel - state.fuel;
    }

    private void countAttempt(LockstepThread thread, long savedTurns, long cost) {
        long most = MAX_ATTEMPTS_IN_CREDIT * cost;
        long gain = (Math.min(savedTurns, most) - cost) * CREDIT_PER_SAVED_TURN;
        commonCredit += thread.hasRunAhead ? 0 : gain;
        thread.credit = Math.min(thread.credit + gain, most * CREDIT_PER_SAVED_TURN);
        thread.hasRunAhead = true;
        thread.hasJustRunAhead = true;
    }
}
