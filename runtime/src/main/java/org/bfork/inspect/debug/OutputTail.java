package org.bfork.inspect.debug;

import java.util.Arrays;
import org.bfork.inspect.transcript.Transcript;

/** The last bytes that a program has written, and how many it has written in all. */
public final class OutputTail {
    /** For so many of the last bytes, the thread that wrote each is known. */
    public static final int WRITERS_KEPT = 1 << 14;

    private static final int CAPACITY = 1 << 20;

    private final Transcript transcript;
    /** Grows up to the capacity, and is a ring from then on. */
    private byte[] ring = new byte[1];
    /** Likewise. */
    private long[] writers = new long[1];
    private long total;

    OutputTail() {
        this.transcript = new Transcript();
    }

    OutputTail(OutputTail original) {
        this.transcript = new Transcript(original.transcript);
        this.ring = original.ring.clone();
        this.writers = original.writers.clone();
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

    /** The thread that wrote one of the last bytes, which count from 0. */
    public long writerOf(long index) {
        return writers[(int) (index % writers.length)];
    }

    /** The last bytes again, with the reads and the forks between them. */
    public Transcript transcript() {
        return transcript;
    }

    int footprint() {
        return ring.length + Long.BYTES * writers.length + transcript.footprint();
    }

    void add(byte value, long writer) {
        if (total == ring.length && total < CAPACITY) {
            ring = Arrays.copyOf(ring, 2 * ring.length);
        }
        if (total == writers.length && total < WRITERS_KEPT) {
            writers = Arrays.copyOf(writers, 2 * writers.length);
        }
        transcript.wrote(writer, value);
        writers[(int) (total % WRITERS_KEPT)] = writer;
        ring[(int) (total++ % CAPACITY)] = value;
    }
}
