package org.bfork.scheduler;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The right to run, and the runners that wait for it. Only its holder uses a lane, so it needs no lock.
 *
 * <p>When a thread ends, the newest eager runner goes on: a parent, or one whose input has come. That walks a tree of
 * forks depth first, and keeps the crowd small. When time is up, the runner that has waited longest goes on, so that
 * nobody starves.
 */
final class Lane {
    private static final long QUANTUM_NANOS = 10_000_000;
    /** The quantum shrinks as more than this many share the lane, to keep a round short. */
    private static final int FEW_RESTING = 8;
    /** Going to an old parent opens a new branch of the tree, so the more there are, the rarer it is. */
    private static final long NANOS_PER_PARENT = 20_000;
    private static final long LONGEST_STREAK_NANOS = 100_000_000;

    private record Ticket(Runner runner, long number) { }

    final CarrierShare carrier = new CarrierShare();

    private final Deque<Ticket> eager = new ArrayDeque<>();
    private final Deque<Ticket> resting = new ArrayDeque<>();
    private long tickets;
    private long servedOldestNanos = System.nanoTime();
    private boolean oldestIsDue;

    /** Adds a runner that has just forked or woken. */
    void addEager(Runner runner) {
        // A runner whose turn has come is claimed from outside the lane, and leaves its ticket behind.
        while (!eager.isEmpty() && !eager.getLast().runner().isClaimable()) {
            eager.removeLast();
        }
        eager.addLast(new Ticket(runner, tickets++));
    }

    /** Adds a runner that goes on after all who are here now. */
    void addResting(Runner runner) {
        resting.addLast(new Ticket(runner, tickets++));
        oldestIsDue = true;
    }

    boolean hasWaiting() {
        return !eager.isEmpty() || !resting.isEmpty();
    }

    /** Whether a runner that has held the lane since then should let the others have it. */
    boolean isTimeUp(long heldSinceNanos) {
        return hasWaiting() && System.nanoTime() - heldSinceNanos > QUANTUM_NANOS / (1 + resting.size() / FEW_RESTING);
    }

    /** Takes the runner that runs next, or null. */
    @Nullable Runner claimNext() {
        long now = System.nanoTime();
        long streak = Math.min(QUANTUM_NANOS + eager.size() * NANOS_PER_PARENT, LONGEST_STREAK_NANOS);
        boolean oldestFirst = oldestIsDue || now - servedOldestNanos > streak;
        if (oldestFirst) {
            oldestIsDue = false;
            servedOldestNanos = now;
        }
        while (hasWaiting()) {
            Runner runner = oldestFirst || eager.isEmpty() ? removeOldest() : eager.removeLast().runner();
            if (runner.claim()) {
                return runner;
            }
        }
        return null;
    }

    void moveOldestTo(Lane other) {
        other.addResting(removeOldest());
    }

    private Runner removeOldest() {
        boolean eagerIsOlder = resting.isEmpty()
                || (!eager.isEmpty() && eager.getFirst().number() < resting.getFirst().number());
        return (eagerIsOlder ? eager : resting).removeFirst().runner();
    }
}
