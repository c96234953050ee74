package org.bfork.limits;

import java.util.concurrent.atomic.AtomicLong;
import org.bfork.model.Limits;

/**
 * The steps that a run may still take. A thread borrows some for a slice and returns the rest, so all together never
 * take one too many. Any thread may call any method, and none blocks.
 */
public final class StepAccount {
    private final boolean counts;
    private final long allowed;
    private final AtomicLong unlent;
    private final AtomicLong spent = new AtomicLong();

    /** An account that does not count lends without end, and touches nothing that threads share. */
    public StepAccount(boolean counts, long allowed) {
        this.counts = counts;
        this.allowed = allowed;
        this.unlent = new AtomicLong(allowed);
    }

    /** How many steps a run with these limits may take. */
    public static long allowedBy(Limits limits) {
        return limits.maxSteps().orElse(Long.MAX_VALUE);
    }

    /** The message for {@link Ending#STEP_LIMIT}. */
    public static String describe(long limit) {
        return limit == Long.MAX_VALUE ? "the run takes more steps than can be counted"
                : "the run takes more than " + limit + (limit == 1 ? " step" : " steps");
    }

    /** Whether its allowance covers one part of a run and a later one. */
    public boolean allows(long earlier, long later) {
        return later <= allowed - earlier;
    }

    /** An account for such a later part alone, which has taken some steps already. */
    public StepAccount after(long earlier, long taken) {
        StepAccount later = new StepAccount(counts, allowed - earlier);
        later.unlent.addAndGet(-taken);
        later.spent.set(taken);
        return later;
    }

    /** Lends one of so many shares of what is there, which is nothing only if nothing is. */
    public long lend(int shares) {
        while (counts) {
            long there = unlent.get();
            long share = Math.ceilDiv(there, shares);
            if (unlent.compareAndSet(there, there - share)) {
                return share;
            }
        }
        return Long.MAX_VALUE;
    }

    /** Takes back what is left of a loan. */
    public void settle(long lent, long left) {
        if (counts) {
            spent.addAndGet(lent - left);
            unlent.addAndGet(left);
        }
    }

    /** The steps of the loans that have been settled. */
    public long spent() {
        return spent.get();
    }

    /** Whether no step is left, not even in a loan. */
    public boolean isSpent() {
        return spent() == allowed;
    }
}
