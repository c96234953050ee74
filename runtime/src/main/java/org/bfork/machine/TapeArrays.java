package org.bfork.machine;

import java.util.Arrays;

/**
 * Allocates for a tape that grows or forks, but never the last of the heap. The JVM needs some to end the run: a class
 * or a call site that it first meets in a full heap stays broken, for the host too.
 */
final class TapeArrays {
    private static final int SMALL_BYTES = 1 << 18;
    /** A few of the collector's regions. */
    private static final int HEADROOM = Math.clamp(Runtime.getRuntime().maxMemory() / 512, 4 << 20, 128 << 20);

    private TapeArrays() { }

    static byte[] allocate(int length) {
        return length < SMALL_BYTES ? new byte[length] : allocateLarge(length);
    }

    static byte[] copy(byte[] array, int from, int to) {
        if (to - from < SMALL_BYTES) {
            return Arrays.copyOfRange(array, from, to);
        }
        byte[] copy = allocateLarge(to - from);
        System.arraycopy(array, from, copy, 0, copy.length);
        return copy;
    }

    /** One at a time, or two tapes would count on the same room. */
    private static synchronized byte[] allocateLarge(int length) {
        Runtime jvm = Runtime.getRuntime();
        if (jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory() - length < 2L * HEADROOM) {
            // Garbage counts as used, so only a trial can tell.
            var _ = new long[(int) (((long) length + HEADROOM) / Long.BYTES)];
        }
        return new byte[length];
    }
}
