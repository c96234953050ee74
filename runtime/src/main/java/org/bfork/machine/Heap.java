package org.bfork.machine;

import java.lang.ref.Reference;

/** Allocates tapes so that the heap, which other runs and the host share, is never filled to the brim. */
final class Heap {
    /** Enough for a run to end and report, and for the JVM to go on scheduling threads. */
    private static final int HEADROOM = 8 << 20;
    private static final int SMALL = 256 << 10;

    private Heap() { }

    /**
     * A zeroed array.
     *
     * @throws OutOfMemoryError if it is large and would leave too little
     */
    @SuppressWarnings("ReachabilityFenceUsage") // It keeps the JVM from leaving the trial out.
    static byte[] allocate(int size) {
        if (size > SMALL && size <= Integer.MAX_VALUE - 2 * HEADROOM && seemsFree() < (long) size + HEADROOM) {
            // Garbage counts as used, so only a trial can tell. What that takes is free again at once.
            Reference.reachabilityFence(new byte[size + HEADROOM]);
        }
        return new byte[size];
    }

    private static long seemsFree() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }
}
