package org.bfork.io;

import java.io.IOException;
import java.io.OutputStream;
import org.bfork.limits.OutputQuota;
import org.bfork.model.Ending;
import org.bfork.model.RunException;

/**
 * The funnel's far end: makes the calls to the host's stream and listeners, and keeps the quota. Whatever those throw
 * becomes a {@link RunException}. For the writer thread alone, except where a method says otherwise.
 */
final class Outlet {
    /** A write that returns is the only sign of a live reader, and a pipe takes bytes a page at a time. */
    private static final int LONGEST_WRITE = 4096;
    private static final int SHORTEST_WRITE = 128;
    /** Writes get shorter while they take longer than this. */
    private static final long SLOW_WRITE_NANOS = 50_000_000;

    private final OutputStream stream;
    private final OutputQuota quota;
    private int writeLength = SHORTEST_WRITE;
    private long written;
    private volatile long delivered;
    private volatile long callStartNanos;
    private volatile boolean calling;
    private volatile boolean discarding;

    Outlet(OutputStream stream, OutputQuota quota, long bytesBefore) {
        this.stream = stream;
        this.quota = quota;
        this.written = bytesBefore;
        this.delivered = bytesBefore;
    }

    void write(byte[] bytes) {
        int allowed = (int) Math.min(bytes.length, quota.bytes() - written);
        for (int from = 0; from < allowed && !discarding; ) {
            int start = from;
            int length = Math.min(writeLength, allowed - from);
            callStream(() -> stream.write(bytes, start, length));
            boolean slow = System.nanoTime() - callStartNanos > SLOW_WRITE_NANOS;
            writeLength = Math.clamp(slow ? writeLength / 2 : writeLength * 2L, SHORTEST_WRITE, LONGEST_WRITE);
            written += length;
            from += length;
        }
        if (allowed < bytes.length) {
            flush();
            throw quota.exceeded();
        }
    }

    /** Runs an event after all earlier bytes. */
    void run(Runnable event) {
        flush();
        try {
            call(event::run);
        } catch (Throwable e) {
            throw new RunException(Ending.OUTPUT_FAILED, "a listener failed: " + e, e);
        }
    }

    void flush() {
        if (delivered < written && !discarding) {
            callStream(stream::flush);
            delivered = written;
        }
    }

    /** Any thread: how many of so many bytes are within the quota, and not known to be written and flushed. */
    long undelivered(long sent) {
        return Math.min(sent, quota.bytes()) - delivered;
    }

    /** Any thread: for how long the call in progress has lasted; 0 if there is none. */
    long blockedNanos() {
        return calling ? System.nanoTime() - callStartNanos : 0;
    }

    /** Any thread: nothing more reaches the stream or a listener. */
    void discardAll() {
        discarding = true;
    }

    private void callStream(Call call) {
        try {
            call(call);
        } catch (Throwable e) {
            throw new RunException(Ending.OUTPUT_FAILED, "cannot write the output: " + Causes.describe(e), e);
        }
    }

    private void call(Call call) throws IOException {
        if (!discarding) {
            callStartNanos = System.nanoTime();
            calling = true;
            try {
                call.run();
            } finally {
                calling = false;
                // Left set by the host, it would keep this thread from sleeping, and close the next channel it enters.
                Thread.interrupted();
            }
        }
    }

    private interface Call {
        void run() throws IOException;
    }
}
