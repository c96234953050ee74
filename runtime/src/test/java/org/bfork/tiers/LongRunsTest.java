package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class LongRunsTest {
    private static final long FUEL_FOR_LOADING = 10_000_000;
    private static final long FUEL_OF_A_RUN = 500_000;

    private final LongRuns longRuns = new LongRuns(FUEL_FOR_LOADING, 100_000);

    @Test
    void programsEarnTheLoadingTogether() {
        for (long fuel = 0; fuel < FUEL_FOR_LOADING; fuel += FUEL_OF_A_RUN) {
            assertFalse(longRuns.isWorthCode(FUEL_OF_A_RUN, 10), "after " + fuel);
            longRuns.count(FUEL_OF_A_RUN);
        }

        assertTrue(longRuns.isWorthCode(FUEL_OF_A_RUN, 10));
    }

    @Test
    void eachProgramEarnsItsOwnCode() {
        longRuns.count(FUEL_FOR_LOADING);

        assertFalse(longRuns.isWorthCode(FUEL_OF_A_RUN / 10, 10));
        assertFalse(longRuns.isWorthCode(FUEL_OF_A_RUN, 10_000));
    }
}
