package org.bfork.scheduler.lockstep;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bfork.limits.Capacity;
import org.bfork.machine.Executor;
import org.bfork.machine.Fuel;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ThreadObserver;

/**
 * Runs a thread ahead of the others, and takes that back if the run stops before the thread's last step.
 *
 * <p>A thread runs ahead only through commands that no other thread could notice. Its window stays as it is meanwhile,
 * since the memory limit is shared. So a checkpoint and a number of steps are enough to get any state on the way again.
 */
final class Lookahead {
    private static final int SLICE_FUEL = 1 << 17;
    /** A stop may have to repeat a slice of each thread, so in a crowd they are shorter. */
    private static final int FUEL_OF_ALL_SLICES = 1 << 22;
    private static final int MIN_SLICE_FUEL = 1 << 10;
    private static final int CHECKPOINTS_SHARE_OF_MEMORY = 4;
    private static final long MIN_CHECKPOINT_BYTES = 1 << 20;

    private final Executor plain;
    private final Deque<LockstepThread> behind = new ArrayDeque<>();
    private final Payoff payoff = new Payoff();
    private long checkpointRoom;

    /** @param plain stops at no trap */
    Lookahead(Executor plain, Capacity capacity) {
        this.plain = plain;
        this.checkpointRoom = Math.max(MIN_CHECKPOINT_BYTES, capacity.bytes() / CHECKPOINTS_SHARE_OF_MEMORY);
    }

    Executor plain() {
        return plain;
    }

    /** As {@link Payoff#isDue}. */
    boolean isDue(LockstepThread thread, long rounds, long steps) {
        return payoff.isDue(thread, rounds, steps);
    }

    boolean hasRoomForCheckpoint(LockstepThread thread) {
        return thread.state().bytes() <= checkpointRoom;
    }

    /**
     * Runs a slice of the only thread after so many rounds, for the steps that it has been lent. Nothing can come
     * between, so it needs no checkpoint, and its window may grow. Returns the fuel that it took.
     */
    long runAlone(LockstepThread thread, Executor executor, long rounds, MemoryBudget budget) {
        long lent = thread.state().stepsLeft;
        long fuel = run(thread.state(), thread.observer().executor(executor), SLICE_FUEL, budget);
        long steps = lent - thread.state().stepsLeft;
        // An executor that counts no steps gets far with few.
        payoff.count(thread, rounds + steps, Math.max(steps, fuel - Payoff.SETUP_TURNS), Payoff.SETUP_TURNS);
        thread.lead().lastRound = steps == 0 ? 0 : rounds + steps;
        return fuel;
    }

    /** Likewise for one of so many threads. */
    long runAhead(LockstepThread thread, Executor executor, long rounds, long threads) {
        ThreadState state = thread.state();
        ThreadState checkpoint = new ThreadState(state);
        long lent = state.stepsLeft;
        // A slice outlasts the copy, however long the tape is.
        long slice = Math.clamp(FUEL_OF_ALL_SLICES / threads, MIN_SLICE_FUEL, SLICE_FUEL)
                + 2 * state.bytes() / Fuel.BYTES;
        long fuel = run(state, thread.observer().unobserved(executor), slice, MemoryBudget.FROZEN);
        long steps = lent - state.stepsLeft;
        long cost = Payoff.costWithCheckpoint(thread);
        payoff.count(thread, rounds + steps, steps, cost);
        if (steps > 0) {
            Lead lead = thread.lead();
            lead.lastRound = rounds + steps;
            lead.checkpoint = checkpoint;
            lead.checkpointRounds = rounds;
            checkpointRoom -= state.bytes();
        }
        return fuel + cost;
    }

    /** The run has come to the last step of a thread that was ahead. */
    void commit(LockstepThread thread) {
        if (thread.lead().checkpoint != null && !thread.observer().equals(ThreadObserver.NONE)) {
            // An observer cannot forget, so it is shown the steps only now.
            rollBack(thread, thread.lastRound());
        } else {
            dropCheckpoint(thread);
        }
    }

    /** Takes a thread that is ahead back, to catch up until so many rounds are complete. */
    void rollBack(LockstepThread thread, long rounds) {
        Lead lead = thread.lead();
        if (lead.checkpoint != null) {
            thread.state().rollBackTo(lead.checkpoint);
        }
        lead.stepsBehind = rounds - lead.checkpointRounds;
        lead.nextAttempt -= lead.lastRound - rounds;
        dropCheckpoint(thread);
        noteIfBehind(thread);
    }

    void noteIfBehind(LockstepThread thread) {
        if (thread.hasLead() && thread.lead().stepsBehind > 0) {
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
        state.stepsLeft = thread.lead().stepsBehind;
        try {
            Stop stop = thread.observer().executor(plain).run(state, MemoryBudget.FROZEN);
            if (stop != Stop.SLICE && state.stepsLeft > 0) {
                throw new IllegalStateException("a thread that catches up has met " + stop);
            }
        } finally {
            thread.lead().stepsBehind = state.stepsLeft;
        }
        if (thread.lead().stepsBehind == 0) {
            behind.remove();
        }
        return Payoff.SETUP_TURNS + SLICE_FUEL - state.fuel;
    }

    private void dropCheckpoint(LockstepThread thread) {
        checkpointRoom += thread.lead().checkpoint == null ? 0 : thread.state().bytes();
        thread.lead().checkpoint = null;
        thread.lead().lastRound = 0;
    }

    private static long run(ThreadState state, Executor executor, long fuel, MemoryBudget budget) {
        state.fuel = fuel;
        executor.run(state, budget);
        return fuel - state.fuel;
    }
}
