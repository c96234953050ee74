package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class LongRunsTest {
    private static final long FUEL_FOR_LOADING = 10_000_000;
    private static final long FUEL_OF_A_RUN = 500_000;
    private static final long MILLISECOND = 1_000_000;

    private final LongRuns longRuns = new LongRuns(FUEL_FOR_LOADING, 4);

    @Test
    void programsEarnTheLoadingTogether() {
        for (long fuel = 0; fuel < FUEL_FOR_LOADING; fuel += FUEL_OF_A_RUN) {
            assertFalse(longRuns.isWorthCode(10 * MILLISECOND, MILLISECOND), "after " + fuel);
            longRuns.count(FUEL_OF_A_RUN);
        }

        assertTrue(longRuns.isWorthCode(10 * MILLISECOND, MILLISECOND));
    }

    @Test
    void eachProgramEarnsItsOwnCode() {
        longRuns.count(FUEL_FOR_LOADING);

        assertFalse(longRuns.isWorthCode(MILLISECOND, 0));
        assertFalse(longRuns.isWorthCode(1_000 * MILLISECOND, 300 * MILLISECOND));
        assertTrue(longRuns.isWorthCode(2_000 * MILLISECOND, 300 * MILLISECOND));
    }
}
