package org.bfork.machine;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class FullHeapTest {
    @Test
    void isFoundInsideOtherErrors() {
        assertTrue(FullHeap.hasCaused(new BootstrapMethodError(new InternalError(new OutOfMemoryError()))));
        assertFalse(FullHeap.hasCaused(new BootstrapMethodError(new IllegalStateException())));
    }

    @Test
    void isBlamedForAClassThatItHasLeftUnusable() {
        assertThrows(OutOfMemoryError.class, MetFullHeap::new);
        assertTrue(FullHeap.hasCaused(assertThrows(NoClassDefFoundError.class, MetFullHeap::new)));
    }

    @Test
    void isNotBlamedForAClassThatIsBrokenOrMissing() {
        assertThrows(ExceptionInInitializerError.class, Broken::new);
        assertFalse(FullHeap.hasCaused(assertThrows(NoClassDefFoundError.class, Broken::new)));
        assertFalse(FullHeap.hasCaused(new NoClassDefFoundError("Absent").initCause(new ClassNotFoundException())));
    }

    private static final class MetFullHeap {
        static final long[] TOO_LONG = new long[Integer.MAX_VALUE];
    }

    private static final class Broken {
        static final int NO_NUMBER = Integer.parseInt("x");
    }
}
