package org.bfork.machine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of a stretch of an array that are not 0, so that the array can be let go before its successor is made. */
final class SparseCopy {
    private static final int PART_BYTES = 1 << 10;
    /** A stretch is sparse if at most one part in so many holds anything. */
    private static final int SPARSENESS = 8;
    private static final byte[] ZEROS = new byte[PART_BYTES];

    private final Map<Integer, byte[]> partsByOffset = new HashMap<>();

    private SparseCopy() {
    }

    /** Null if the stretch is not sparse. */
    static @Nullable SparseCopy of(byte[] array, int from, int to) {
        SparseCopy copy = new SparseCopy();
        int most = (to - from) / PART_BYTES / SPARSENESS;
        for (int at = from; at < to; at += PART_BYTES) {
            int length = Math.min(PART_BYTES, to - at);
            if (!Arrays.equals(array, at, at + length, ZEROS, 0, length)) {
                if (copy.partsByOffset.size() == most) {
                    return null;
                }
                copy.partsByOffset.put(at - from, Arrays.copyOfRange(array, at, at + length));
            }
        }
        return copy;
    }

    /** Writes the stretch into one that is all 0. */
    void restore(byte[] array, int from) {
        for (Map.Entry<Integer, byte[]> part : partsByOffset.entrySet()) {
            System.arraycopy(part.getValue(), 0, array, from + part.getKey(), part.getValue().length);
        }
    }
}
