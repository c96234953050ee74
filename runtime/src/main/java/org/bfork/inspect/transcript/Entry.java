package org.bfork.inspect.transcript;

/** Packs a transcript's entry into a long: a thread, and the byte that it wrote or the line that it read from. */
final class Entry {
    /** A debugger keeps at most 256 MiB of input. */
    private static final int VALUE_BITS = 28;
    private static final long READ = 1L << VALUE_BITS;

    private Entry() {
    }

    static long write(long thread, byte value) {
        return thread << (VALUE_BITS + 1) | Byte.toUnsignedInt(value);
    }

    static long read(long thread, int position) {
        return thread << (VALUE_BITS + 1) | READ | position;
    }

    static long thread(long entry) {
        return entry >>> (VALUE_BITS + 1);
    }

    static boolean isRead(long entry) {
        return (entry & READ) != 0;
    }

    /** The byte, or the line's position in the input. */
    static int value(long entry) {
        return (int) (entry & (READ - 1));
    }

    static boolean endsLine(long entry) {
        return isRead(entry) || value(entry) == '\n';
    }
}
