package org.bfork.cli.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Consumer;

/** Passes a stream on unchanged, and reports once if its first line is text as Windows saves it. */
public final class FirstLineWatcher extends FilterInputStream {
    /** What gives the text away. */
    public enum Sign { CR_LF, BYTE_ORDER_MARK }

    private static final int DELETE = 0x7F;
    private static final int FIRST_PRINTABLE_IN_CODE_PAGE = 0xA0;

    private final Set<Sign> wanted;
    private final Consumer<Sign> listener;
    private long seen;
    private int markBytes;
    private byte previous;
    private boolean isDecided;

    /** The listener is called on the thread that reads. */
    public FirstLineWatcher(InputStream in, Set<Sign> wanted, Consumer<Sign> listener) {
        super(in);
        this.wanted = wanted;
        this.listener = listener;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        if (value >= 0 && !isDecided) {
            watch(new byte[] {(byte) value}, 0, 1);
        }
        return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        watch(into, offset, count);
        return count;
    }

    private void watch(byte[] bytes, int offset, int count) {
        for (int i = offset; i < offset + count && !isDecided; i++) {
            pass(bytes[i]);
        }
        // The program may never ask for the rest of the line.
        if (!isDecided && hasMark()) {
            report(Sign.BYTE_ORDER_MARK);
        }
    }

    private void pass(byte value) {
        markBytes += ByteOrderMark.has(seen++, value) ? 1 : 0;
        if (value == '\n' && hasMark()) {
            report(Sign.BYTE_ORDER_MARK);
        } else if (value == '\n' && previous == '\r' && wanted.contains(Sign.CR_LF)) {
            report(Sign.CR_LF);
        } else {
            isDecided = previous == '\r' || !isText(value);
        }
        previous = value;
    }

    private boolean hasMark() {
        return markBytes == ByteOrderMark.LENGTH && wanted.contains(Sign.BYTE_ORDER_MARK);
    }

    /** In UTF-8 or in a code page. The byte that begins a PNG file is neither. */
    private boolean isText(byte value) {
        if (value < 0) {
            return previous < 0 || Byte.toUnsignedInt(value) >= FIRST_PRINTABLE_IN_CODE_PAGE;
        }
        return (value >= ' ' && value != DELETE) || value == '\t' || value == '\r';
    }

    private void report(Sign sign) {
        isDecided = true;
        listener.accept(sign);
    }
}
