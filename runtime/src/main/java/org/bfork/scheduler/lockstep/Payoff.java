package org.bfork.scheduler.lockstep;

/**
 * Decides when a thread tries to run ahead, since setting out costs as much as some turns do.
 *
 * <p>Each attempt adds the turns that it has saved to the thread's credit, less that cost. A thread in debt takes 128
 * single turns for each that it owes, so attempts waste about a 128th of the time at most. A thread's first attempt has
 * to be covered by all threads together, so that a crowd which is about to end makes only a few.
 */
final class Payoff {
    /** The turns that an attempt costs a thread that is alone. */
    static final int SETUP_TURNS = 16;

    /** The same among others, besides copying the tape. */
    private static final int SETUP_TURNS_WITH_CHECKPOINT = 64;
    private static final int BYTES_COPIED_PER_TURN = 256;
    /** Most threads of a crowd end sooner. It is prime, so that no short loop keeps in step with it. */
    private static final int ROUNDS_BETWEEN_FIRST_ATTEMPTS = 127;
    private static final int TURNS_PER_LOST_TURN = 128;
    /** Enough for a burst of output after a long computation. */
    private static final int MAX_ATTEMPTS_IN_CREDIT = 64;

    /** The steps that the run must have taken before another thread makes its first attempt. */
    private long firstAttemptsFrom;
    /** First attempts are made in one round, after so many are complete. */
    private long firstAttemptsAfter = ROUNDS_BETWEEN_FIRST_ATTEMPTS;

    static long costWithCheckpoint(LockstepThread thread) {
        return SETUP_TURNS_WITH_CHECKPOINT + thread.state().bytes() / BYTES_COPIED_PER_TURN;
    }

    /** Whether a thread is to try in the round after so many. */
    boolean isDue(LockstepThread thread, long rounds, long steps) {
        if (thread.hasLead()) {
            return thread.lead().nextAttempt <= rounds;
        }
        if (rounds > firstAttemptsAfter) {
            firstAttemptsAfter = later(rounds - 1, ROUNDS_BETWEEN_FIRST_ATTEMPTS);
        }
        return rounds == firstAttemptsAfter && steps >= firstAttemptsFrom;
    }

    /** Counts an attempt that has taken a thread to the end of a round. It takes at least one turn before the next. */
    void count(LockstepThread thread, long rounds, long savedTurns, long cost) {
        long most = MAX_ATTEMPTS_IN_CREDIT * cost;
        long gain = Math.min(savedTurns, most) - cost;
        firstAttemptsFrom -= thread.hasLead() ? 0 : gain * TURNS_PER_LOST_TURN;
        Lead lead = thread.lead();
        long credit = Math.min(lead.credit + gain, most);
        lead.credit = Math.max(0, credit);
        lead.nextAttempt = later(rounds, 1 + Math.max(0, -credit) * TURNS_PER_LOST_TURN);
    }

    private static long later(long rounds, long more) {
        return Math.min(rounds, Long.MAX_VALUE - more) + more;
    }
}
