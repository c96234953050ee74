package org.bfork.cli.input;

import java.io.IOException;
import java.io.InputStream;

/** Reads CR LF as LF, and drops a UTF-8 byte-order mark at the start. Only bytes that may begin those are held back. */
public final class CrlfInput extends InputStream {
    private static final int BLOCK_BYTES = 1 << 13;

    private final InputStream in;
    private final byte[] block = new byte[BLOCK_BYTES];
    private int position;
    private int translated;
    /** The bytes from {@code translated} to here wait for the next one. */
    private int filled;
    private boolean hasStarted;

    public CrlfInput(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        return awaitBytes() ? Byte.toUnsignedInt(block[position++]) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0 || !awaitBytes()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, translated - position);
        System.arraycopy(block, position, into, offset, count);
        position += count;
        return count;
    }

    /** The stream's own bytes do not count: they may all be held back, and then a read blocks. */
    @Override
    public int available() {
        return translated - position;
    }

    private boolean awaitBytes() throws IOException {
        while (position == translated) {
            System.arraycopy(block, translated, block, 0, filled - translated);
            filled -= translated;
            position = 0;
            translated = 0;
            int count = in.read(block, filled, block.length - filled);
            if (count < 0) {
                translated = filled;
                return filled > 0;
            }
            filled += count;
            translate();
        }
        return true;
    }

    private void translate() {
        int from = 0;
        if (!hasStarted) {
            while (from < filled && ByteOrderMark.has(from, block[from])) {
                from++;
            }
            if (from == filled && from < ByteOrderMark.LENGTH) {
                return;
            }
            from = from == ByteOrderMark.LENGTH ? from : 0;
            hasStarted = true;
        }
        int to = 0;
        for (int i = from; i < filled; i++) {
            if (block[i] != '\r' || i + 1 == filled || block[i + 1] != '\n') {
                block[to++] = block[i];
            }
        }
        filled = to;
        translated = to > 0 && block[to - 1] == '\r' ? to - 1 : to;
    }
}
