package org.bfork.tiers;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Says when a program is worth the back end for long runs. A JVM loads that back end only once, so all programs earn
 * the loading together. Each earns its own code, which takes longer to make than its first code took. Any thread may
 * use it.
 */
final class LongRuns {
    /** What that back end takes for the smallest program. */
    private static final long LEAST_COMPILING_NANOS = 400_000;

    private final AtomicLong fuelUntilLoading;
    private final int runningPerCompiling;

    /** @param runningPerCompiling how many times as long as it has been compiled a program must have run */
    LongRuns(long fuelForLoading, int runningPerCompiling) {
        this.fuelUntilLoading = new AtomicLong(fuelForLoading);
        this.runningPerCompiling = runningPerCompiling;
    }

    /** Fuel that some program has used in its first code. */
    void count(long fuel) {
        if (fuelUntilLoading.get() > 0) {
            fuelUntilLoading.addAndGet(-fuel);
        }
    }

    /** A program can cease to be, while more of it becomes hot. */
    boolean isWorthCode(long runningNanos, long compilingNanos) {
        return fuelUntilLoading.get() <= 0
                && runningNanos >= runningPerCompiling * (LEAST_COMPILING_NANOS + compilingNanos);
    }
}
