package org.bfork.scheduler.ordered;

/**
 * Whether an {@link OrderedQueue} speculates. The first queue starts committed, and every other speculative or
 * checkpointed. Each of those becomes committed once, the checkpointed one through validation. The mode trails the
 * state of the queue's turn: it changes only between commands, so it tells under which ceiling the ledger has refused.
 */
sealed interface Mode {
    enum Plain implements Mode { SPECULATIVE, COMMITTED }

    /**
     * Speculative, and able to roll back to its start.
     *
     * @param first a copy of the first thread, made before that ran
     * @param defersValidation from a note until the next tick, since the note's command may not have taken its step
     */
    record Checkpointed(OrderedThread first, long ancestors, long ancestorBytes, boolean defersValidation)
            implements Mode {
        Checkpointed deferring(boolean defers) {
            return defers == defersValidation ? this : new Checkpointed(first, ancestors, ancestorBytes, defers);
        }
    }
}
