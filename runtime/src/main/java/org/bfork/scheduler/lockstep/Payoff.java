package org.bfork.scheduler.lockstep;

/**
 * Decides when a thread tries to run ahead, since setting out costs as much as some turns do.
 *
 * <p>Each attempt adds the turns that it has saved to the thread's credit, less that cost. A thread in debt takes 64
 * single turns for each that it owes, so attempts waste about a 64th of the time at most. A thread's first attempt has
 * to be covered by all threads together, so that a crowd which is about to end makes only a few.
 */
final class Payoff {
    /** The turns that an attempt costs a thread that is alone. */
    static final int SETUP_TURNS = 16;

    /** The same among others, besides copying the tape. */
    private static final int SETUP_TURNS_WITH_CHECKPOINT = 64;
    private static final int BYTES_COPIED_PER_TURN = 256;
    /** So many turns a new thread takes first, since most that are forked in masses end sooner. */
    private static final int FIRST_TURNS = 128;
    private static final int TURNS_PER_LOST_TURN = 64;
    /** Enough for a burst of output after a long computation. */
    private static final int MAX_ATTEMPTS_IN_CREDIT = 64;

    /** The steps that the run must have taken before another thread makes its first attempt. */
    private long firstAttemptsFrom;

    static long costWithCheckpoint(LockstepThread thread) {
        return SETUP_TURNS_WITH_CHECKPOINT + thread.state().bytes() / BYTES_COPIED_PER_TURN;
    }

    /** For a new thread, and one that cannot try just now. */
    static void postpone(LockstepThread thread, long rounds) {
        thread.nextAttempt = later(rounds, FIRST_TURNS);
    }

    /** For a thread whose next attempt is due, after so many steps of the run. */
    boolean allows(LockstepThread thread, long steps) {
        return thread.hasAttempted || steps >= firstAttemptsFrom;
    }

    /** Counts an attempt that has taken a thread to the end of a round. It takes at least one turn before the next. */
    void count(LockstepThread thread, long rounds, long savedTurns, long cost) {
        long most = MAX_ATTEMPTS_IN_CREDIT * cost;
        long gain = Math.min(savedTurns, most) - cost;
        long credit = Math.min(thread.credit + gain, most);
        firstAttemptsFrom -= thread.hasAttempted ? 0 : gain * TURNS_PER_LOST_TURN;
        thread.hasAttempted = true;
        thread.credit = Math.max(0, credit);
        thread.nextAttempt = later(rounds, 1 + Math.max(0, -credit) * TURNS_PER_LOST_TURN);
    }

    private static long later(long rounds, long more) {
        return Math.min(rounds, Long.MAX_VALUE - more) + more;
    }
}
