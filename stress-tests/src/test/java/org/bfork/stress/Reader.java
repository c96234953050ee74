package org.bfork.stress;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;

/** The far end of a run's output. It sees bytes only once they are flushed, and can stall or fail. */
final class Reader extends OutputStream {
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final ByteArrayOutputStream seen = new ByteArrayOutputStream();
    private final CountDownLatch stall;
    private final int capacity;

    private Reader(int stalls, int capacity) {
        this.stall = new CountDownLatch(stalls);
        this.capacity = capacity;
    }

    static Reader eager() {
        return new Reader(0, Integer.MAX_VALUE);
    }

    /** Takes nothing until it is resumed. */
    static Reader stalled() {
        return new Reader(1, Integer.MAX_VALUE);
    }

    /** Fails like a disk that is full after so many bytes. */
    static Reader fullAfter(int bytes) {
        return new Reader(0, bytes);
    }

    void resume() {
        stall.countDown();
    }

    String text() {
        return seen.toString(StandardCharsets.ISO_8859_1);
    }

    @Override
    public void write(int value) {
        pending.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        pending.write(bytes, offset, length);
    }

    @Override
    public void flush() throws IOException {
        try {
            stall.await();
        } catch (InterruptedException _) {
            throw new InterruptedIOException();
        }
        int room = capacity - seen.size();
        seen.write(pending.toByteArray(), 0, Math.min(room, pending.size()));
        if (pending.size() > room) {
            throw new IOException("No space left on device");
        }
        pending.reset();
    }
}
