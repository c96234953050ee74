package org.bfork.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The bytes with which some editors begin a UTF-8 file. */
final class ByteOrderMark {
    static final int LENGTH = 3;

    private static final byte[] BYTES = "\uFEFF".getBytes(UTF_8);

    private ByteOrderMark() {
    }

    static boolean has(long index, byte value) {
        return index < LENGTH && BYTES[(int) index] == value;
    }
}
