package org.bfork.scheduler.parallel;

import org.bfork.limits.Ledger;

/** Lets a worker's threads wait a moment at a limit, for other threads to end. */
final class GracePeriod {
    private static final long NANOS = 100_000_000;

    private final Ledger ledger;
    /** How many threads had started at the first of the refusals that follow one another. */
    private long started;
    private long sinceNanos;
    private boolean wasAlone;

    GracePeriod(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Notes a refusal. Returns whether there is nobody to wait for, or no fork has been admitted for too long. */
    boolean isOver() {
        if (started != ledger.started()) {
            started = ledger.started();
            sinceNanos = System.nanoTime();
        } else if (wasAlone || System.nanoTime() - sinceNanos > NANOS) {
            return true;
        }
        // The last other thread may have ended since the refusal, so it is the next one that counts.
        wasAlone = ledger.alive() == 1;
        return false;
    }
}
