package org.bfork.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private final Ledger ledger = new Ledger(Limits.DEFAULT.withMaxThreads(2).withMaxMemory(100));

    @Test
    void aRefusalNamesItsLimitAndTakesNothing() {
        assertNull(ledger.admit(10, 1));
        assertEquals(Ending.MEMORY_LIMIT, ledger.admit(91, 1));
        assertNull(ledger.admit(10, 1));
        assertEquals(Ending.THREAD_LIMIT, ledger.admit(10, 1));

        assertTrue(ledger.reserve(80, 1));
        assertFalse(ledger.reserve(1, 1));
        assertEquals(2, ledger.alive());
    }

    @Test
    void aShareLeavesTheRest() {
        assertNull(ledger.admit(50, 2));

        assertEquals(Ending.THREAD_LIMIT, ledger.admit(0, 2));
        assertFalse(ledger.reserve(1, 2));
        assertNull(ledger.admit(50, 1));
    }

    @Test
    void onlyTheLastToRetireIsToldSo() {
        ledger.admit(50, 1);
        ledger.admit(50, 1);

        assertFalse(ledger.retire(50));
        assertTrue(ledger.retire(50));
        assertEquals(2, ledger.peak());
        assertTrue(ledger.reserve(100, 1));
    }

    @Test
    void aLimitIsCutToFitTheHeapAndSaysSo() {
        Ledger boundless = new Ledger(Limits.DEFAULT.withMaxMemory(Long.MAX_VALUE));

        assertFalse(boundless.reserve(Runtime.getRuntime().maxMemory() / 2, 1));
        assertTrue(boundless.describe(Ending.MEMORY_LIMIT).contains("Java heap"));
        assertFalse(ledger.describe(Ending.MEMORY_LIMIT).contains("Java heap"));
    }
}
