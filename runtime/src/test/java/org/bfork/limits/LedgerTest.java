package org.bfork.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private final Ledger ledger = new Ledger(new Capacity(2, 100, false));

    @Test
    void aRefusalNamesItsLimitAndTakesNothing() {
        assertNull(ledger.admit(10));
        assertEquals(Ending.MEMORY_LIMIT, ledger.admit(91));
        assertNull(ledger.admit(10));
        assertEquals(Ending.THREAD_LIMIT, ledger.admit(10));

        assertTrue(ledger.reserve(80));
        assertFalse(ledger.reserve(1));
        assertEquals(2, ledger.alive());
    }

    @Test
    void aCeilingRefusesUntilItIsLifted() {
        ledger.setCeiling(50);
        assertNull(ledger.admit(50));

        assertFalse(ledger.reserve(1));
        ledger.setCeiling(Long.MAX_VALUE);

        assertEquals(50, ledger.available());
    }

    @Test
    void threadsThatRetireGiveAllBack() {
        ledger.admit(50);
        ledger.admit(50);

        ledger.retire(50);
        ledger.retire(50);

        assertEquals(0, ledger.alive());
        assertEquals(2, ledger.peak());
        assertTrue(ledger.reserve(100));
    }

    @Test
    void aLimitIsCutToFitTheHeapAndSaysSo() {
        Capacity boundless = Capacity.of(Limits.DEFAULT.withMaxMemory(Long.MAX_VALUE));

        assertFalse(new Ledger(boundless).reserve(Runtime.getRuntime().maxMemory() / 2));
        assertTrue(boundless.describe(Ending.MEMORY_LIMIT).contains("Java heap"));
        assertFalse(ledger.capacity().describe(Ending.MEMORY_LIMIT).contains("Java heap"));
    }
}
