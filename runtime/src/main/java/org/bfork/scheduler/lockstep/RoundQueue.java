package org.bfork.scheduler.lockstep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Whose turn it is. The threads that take a turn in the present round stand in a list, oldest first. One that has run
 * ahead sleeps in a heap until the round of its last step, so a round costs only as much as happens in it.
 *
 * <p>A method that runs out of heap leaves every thread in the queue, so that the run can be ended or tried again.
 */
final class RoundQueue {
    private final PriorityQueue<LockstepThread> sleeping = new PriorityQueue<>(RoundQueue::byLastRound);
    private final Map<Long, LockstepThread> sleepingByNumber = new HashMap<>();
    /** Those that began the round, and after them those that were forked in it. */
    private List<LockstepThread> awake = new ArrayList<>();
    private long rounds;
    private int cursor;
    private int roundSize;
    private boolean someLeft;
    private boolean childIsDue;

    RoundQueue(LockstepThread first) {
        awake.add(first);
        roundSize = 1;
    }

    RoundQueue(RoundQueue original) {
        this.rounds = original.rounds;
        this.cursor = original.cursor;
        this.roundSize = original.roundSize;
        this.someLeft = original.someLeft;
        this.childIsDue = original.childIsDue;
        for (LockstepThread thread : original.sleeping) {
            putToSleep(thread.copy());
        }
        for (LockstepThread thread : original.awake) {
            awake.add(original.isAsleep(thread) ? sleepingByNumber.get(thread.number()) : thread.copy());
        }
    }

    /** How many rounds are complete. */
    long rounds() {
        return rounds;
    }

    boolean isEmpty() {
        return awake.isEmpty() && sleeping.isEmpty();
    }

    boolean hasOneThread() {
        return awake.size() == 1 && sleeping.isEmpty();
    }

    boolean isBetweenRounds() {
        return cursor == 0 && !childIsDue;
    }

    /** Whether the youngest thread has yet to take the step that ends its parent's turn. */
    boolean childIsDue() {
        return childIsDue;
    }

    int sleepers() {
        return sleeping.size();
    }

    LockstepThread next() {
        return awake.get(cursor);
    }

    /** Of those that are awake. */
    LockstepThread youngest() {
        return awake.getLast();
    }

    /** All threads, oldest first, with those that have ended in this round. */
    List<LockstepThread> all() {
        return sleeping.isEmpty() ? Collections.unmodifiableList(awake) : merged();
    }

    Optional<LockstepThread> find(long number) {
        int index = indexFrom(number);
        return index < awake.size() && awake.get(index).number() == number
                ? Optional.of(awake.get(index)) : Optional.ofNullable(sleepingByNumber.get(number));
    }

    /** A new thread starts in the next round. */
    void add(LockstepThread child) {
        awake.add(child);
        childIsDue = true;
    }

    /** Ends the next thread's turn, and returns whether that has ended the round. */
    boolean endTurnOf(LockstepThread thread) {
        childIsDue = false;
        if (isAsleep(thread)) {
            putToSleep(thread);
            someLeft = true;
        } else if (thread.hasEnded()) {
            someLeft = true;
        }
        if (++cursor < roundSize) {
            return false;
        }
        if (someLeft) {
            removeThoseThatLeft();
        }
        rounds++;
        cursor = 0;
        roundSize = awake.size();
        return true;
    }

    /** Between rounds, while some thread sleeps: in how many of the next rounds every thread does. */
    long idleRounds() {
        return awake.isEmpty() ? sleeping.element().lastRound() - 1 - rounds : 0;
    }

    /** Between rounds: counts so many as complete, in which no thread needs a turn. */
    void skip(long idleRounds) {
        rounds += idleRounds;
    }

    /** Between rounds: gives a turn to the threads whose last step lies in the next. */
    void wakeThoseDue() {
        while (!sleeping.isEmpty() && !isAsleep(sleeping.element())) {
            awake.add(sleeping.element());
            sleeping.remove();
            sleepingByNumber.remove(awake.getLast().number());
        }
        if (roundSize > 0 && awake.size() > roundSize) {
            // This merges two runs, in linear time.
            awake.sort(RoundQueue::byAge);
        }
        roundSize = awake.size();
    }

    /** Wakes every thread. Those with a number below this one have had their turn in the present round. */
    void wakeAll(long nextNumber) {
        if (isBetweenRounds()) {
            // An earlier call may have run out of heap half-way.
            wakeThoseDue();
        }
        if (!sleeping.isEmpty()) {
            int forkedInRound = awake.size() - roundSize;
            awake = merged();
            sleeping.clear();
            roundSize = awake.size() - forkedInRound;
            cursor = indexFrom(nextNumber);
        }
        sleepingByNumber.clear();
    }

    /** Whether a thread's last step lies after the present round. */
    boolean isAsleep(LockstepThread thread) {
        return thread.lastRound() - 1 > rounds;
    }

    private void putToSleep(LockstepThread thread) {
        sleepingByNumber.put(thread.number(), thread);
        sleeping.add(thread);
    }

    /** Unlike {@link List#removeIf}, it allocates nothing. */
    private void removeThoseThatLeft() {
        int kept = 0;
        for (int i = 0; i < awake.size(); i++) {
            if (!awake.get(i).hasEnded() && !awake.get(i).isAhead()) {
                awake.set(kept++, awake.get(i));
            }
        }
        while (awake.size() > kept) {
            awake.removeLast();
        }
        someLeft = false;
    }

    /** A thread that has gone to sleep in this round is still in the list too. */
    private List<LockstepThread> merged() {
        List<LockstepThread> all = new ArrayList<>(awake.subList(0, cursor));
        all.removeIf(this::isAsleep);
        all.addAll(awake.subList(cursor, awake.size()));
        all.addAll(sleeping);
        all.sort(RoundQueue::byAge);
        return all;
    }

    /** Where the first thread with this number or a higher one stands among those that are awake. */
    private int indexFrom(long number) {
        int low = 0;
        int high = awake.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (awake.get(middle).number() < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static int byAge(LockstepThread one, LockstepThread other) {
        return Long.compare(one.number(), other.number());
    }

    private static int byLastRound(LockstepThread one, LockstepThread other) {
        int order = Long.compare(one.lastRound(), other.lastRound());
        return order == 0 ? byAge(one, other) : order;
    }
}
