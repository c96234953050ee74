package org.bfork.inspect.debug;

import java.util.List;
import java.util.Optional;
import org.bfork.scheduler.lockstep.Lockstep;

/** All that a debugged program is at one time, but for its place in the input. */
final class Moment {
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
