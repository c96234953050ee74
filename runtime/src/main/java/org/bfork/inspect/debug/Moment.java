package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bfork.scheduler.lockstep.Lockstep;

/** All that a debugged program is at one time, but for its place in the input. */
final class Moment {
    private static final int MAX_THREADS_KEPT = 64;
    private static final int MAX_BYTES_OF_A_KEPT_THREAD = 64 << 10;

    final Lockstep lockstep;
    final OutputTail output;
    /** Rounds that are complete. */
    long rounds;
    /** Commands that have run, over all threads. */
    long turns;
    /** What those have cost, in fuel. A replay takes about as long. */
    long work;
    /** How many of the user's edits have been made. */
    int edits;
    /** They change no more, so copies share them. */
    private final List<Lockstep.Member> ended = new ArrayList<>();

    Moment(Lockstep lockstep) {
        this.lockstep = lockstep;
        this.output = new OutputTail();
    }

    Moment(Moment original) {
        this.lockstep = new Lockstep(original.lockstep);
        this.output = new OutputTail(original.output);
        this.rounds = original.rounds;
        this.turns = original.turns;
        this.work = original.work;
        this.edits = original.edits;
        this.ended.addAll(original.ended);
    }

    void keepEnded(Lockstep.Member thread) {
        if (thread.number() <= MAX_THREADS_KEPT && thread.state().bytes() <= MAX_BYTES_OF_A_KEPT_THREAD) {
            ended.add(thread);
        }
    }

    /** Those with small tapes, and none once so many have started that they would hide the live ones. */
    List<Lockstep.Member> ended() {
        return lockstep.ledger().started() <= MAX_THREADS_KEPT ? ended : List.of();
    }

    /** The rounds that have begun, one that was cut short included. */
    long roundsBegun() {
        return lockstep.isBetweenRounds() ? rounds : rounds + 1;
    }

    /** The live thread with this number. */
    Optional<Lockstep.Member> thread(long number) {
        List<Lockstep.Member> threads = lockstep.threads();
        int low = 0;
        int high = threads.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (threads.get(middle).number() < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        boolean found = low < threads.size() && threads.get(low).number() == number;
        return found && !lockstep.hasEnded(threads.get(low)) ? Optional.of(threads.get(low)) : Optional.empty();
    }

    long footprint() {
        return lockstep.ledger().bytes() + output.footprint();
    }
}
