package org.bfork.stress;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Input that blocks until the test types something, and hands over one key at a time. */
final class Keyboard extends InputStream {
    private final BlockingQueue<Integer> keys = new LinkedBlockingQueue<>();

    void type(String text) {
        text.chars().forEach(keys::add);
    }

    @Override
    public int read() throws IOException {
        try {
            return keys.take();
        } catch (InterruptedException _) {
            throw new InterruptedIOException();
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        bytes[offset] = (byte) read();
        return 1;
    }
}
