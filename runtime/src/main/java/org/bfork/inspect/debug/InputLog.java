package org.bfork.inspect.debug;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Keeps what has been read from a stream, so that it can be read again. The end, once met, is kept too. */
final class InputLog extends InputStream {
    private final InputStream source;
    private final int capacity;
    private byte[] log = {};
    private int size;
    private int position;
    private boolean ended;

    InputLog(InputStream source, int capacity) {
        this.source = source;
        this.capacity = capacity;
    }

    int position() {
        return position;
    }

    void seek(int earlier) {
        position = earlier;
    }

    /** The same log from its start. Once that has been read from, this one must not be. */
    InputLog fromStart() {
        InputLog next = new InputLog(source, capacity);
        next.log = log;
        next.size = size;
        next.ended = ended;
        return next;
    }

    /** Drops what lies ahead of the position, so that the source is asked again. */
    void forgetUnread() {
        size = position;
        ended = false;
    }

    @Override
    public int read() throws IOException {
        if (position == size && !ended) {
            fetch();
        }
        return position < size ? Byte.toUnsignedInt(log[position++]) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return super.read(into, offset, Math.min(length, 1));
    }

    private void fetch() throws IOException {
        if (size == capacity) {
            throw new IOException("the debugger keeps " + capacity + " bytes of it at most, to be able to go back");
        }
        if (size == log.length) {
            log = Arrays.copyOf(log, Math.clamp(2L * size, 1, capacity));
        }
        int value = source.read();
        if (value < 0) {
            ended = true;
        } else {
            log[size++] = (byte) value;
        }
    }
}
