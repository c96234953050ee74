package org.bfork.inspect.debug;

import java.util.Arrays;

/** The last bytes that a program has written, and how many it has written in all. */
public final class OutputTail {
    private static final int CAPACITY = 1 << 20;

    /** Grows up to the capacity, and is a ring from then on. */
    private byte[] ring = new byte[1];
    private long total;

    OutputTail() {
    }

    OutputTail(OutputTail original) {
        this.ring = original.ring.clone();
        this.total = original.total;
    }

    public long total() {
        return total;
    }

    /** The bytes that are kept, oldest first. */
    public byte[] bytes() {
        if (total <= ring.length) {
            return Arrays.copyOf(ring, (int) total);
        }
        int oldest = (int) (total % CAPACITY);
        byte[] bytes = Arrays.copyOfRange(ring, oldest, oldest + CAPACITY);
        System.arraycopy(ring, 0, bytes, CAPACITY - oldest, oldest);
        return bytes;
    }

    int footprint() {
        return ring.length;
    }

    void add(byte value) {
        if (total == ring.length && total < CAPACITY) {
            ring = Arrays.copyOf(ring, 2 * ring.length);
        }
        ring[(int) (total++ % CAPACITY)] = value;
    }
}
