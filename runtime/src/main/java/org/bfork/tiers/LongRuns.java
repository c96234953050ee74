package org.bfork.tiers;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Says when a program is worth the back end for long runs. A JVM loads that back end only once, so all programs earn
 * the loading together, and each earns its own code. Any thread may use it.
 */
final class LongRuns {
    /** Making code takes about as long as so much fuel for each row. */
    private static final long FUEL_PER_ROW = 1_000;

    private final long fuelPerProgram;
    private final AtomicLong fuelUntilLoading;

    /** Each is the fuel that takes about as long as that work. */
    LongRuns(long fuelForLoading, long fuelPerProgram) {
        this.fuelUntilLoading = new AtomicLong(fuelForLoading);
        this.fuelPerProgram = fuelPerProgram;
    }

    /** Fuel that some program has used in its first code. */
    void count(long fuel) {
        if (fuelUntilLoading.get() > 0) {
            fuelUntilLoading.addAndGet(-fuel);
        }
    }

    /** For a program that has used so much fuel in first code of so many rows. */
    boolean isWorthCode(long fuel, int rows) {
        return fuelUntilLoading.get() <= 0 && fuel >= fuelPerProgram + rows * FUEL_PER_ROW;
    }
}
