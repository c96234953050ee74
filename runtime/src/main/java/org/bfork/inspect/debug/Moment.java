package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.List;
import org.bfork.format.InputBuffer;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.scheduler.lockstep.LockstepThread;

/** All that a debugged program is at one time, but for its place in the input. */
final class Moment {
    private static final int MAX_THREADS_KEPT = 64;
    private static final int MAX_BYTES_OF_A_KEPT_THREAD = 64 << 10;

    final Lockstep lockstep;
    final OutputTail output;
    InputBuffer input;
    /** What the commands so far have cost, in fuel. A replay takes about as long. */
    long work;
    /** How many of the user's edits have been made. */
    int edits;
    /** They change no more, so copies share them. */
    private final List<LockstepThread> ended = new ArrayList<>();

    Moment(Lockstep lockstep, InputBuffer input) {
        this.lockstep = lockstep;
        this.input = input;
        this.output = new OutputTail();
    }

    Moment(Moment original) {
        this.lockstep = new Lockstep(original.lockstep);
        this.input = new InputBuffer(original.input);
        this.output = new OutputTail(original.output);
        this.work = original.work;
        this.edits = original.edits;
        this.ended.addAll(original.ended);
    }

    void keepEnded(LockstepThread thread) {
        if (thread.number() <= MAX_THREADS_KEPT && thread.state().bytes() <= MAX_BYTES_OF_A_KEPT_THREAD) {
            ended.add(thread);
        }
    }

    /** Those with small tapes, and none once so many have started that they would hide the live ones. */
    List<LockstepThread> ended() {
        return lockstep.ledger().started() <= MAX_THREADS_KEPT ? ended : List.of();
    }

    /** Rounds that are complete. */
    long rounds() {
        return lockstep.rounds();
    }

    /** Turns that have been taken, over all threads. Within a round, this is exact only while no thread is ahead. */
    long turns() {
        return lockstep.steps() + lockstep.ledger().started() - lockstep.ledger().alive();
    }

    /** The rounds that have begun, one that was cut short included. */
    long roundsBegun() {
        return lockstep.isBetweenRounds() ? rounds() : rounds() + 1;
    }

    long footprint() {
        return lockstep.ledger().bytes() + output.footprint();
    }
}
