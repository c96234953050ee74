package org.bfork.inspect.profile;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Gathers the {@link Activity} of one thread or of a group. Any thread may call any method. */
final class Journal {
    private final int outputCapacity;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream(0);
    private long started;
    private long ended;
    private long finished;
    private long startNanos = Long.MAX_VALUE;
    private long endNanos;
    private long commands;
    private long written;

    Journal(int outputCapacity) {
        this.outputCapacity = outputCapacity;
    }

    synchronized void started(long nanos) {
        started++;
        startNanos = Math.min(startNanos, nanos);
    }

    synchronized void ran(long count) {
        commands += count;
    }

    synchronized void wrote(byte[] bytes, int from, int to) {
        written += to - from;
        output.write(bytes, from, Math.min(to - from, outputCapacity - output.size()));
    }

    synchronized void reachedEnd() {
        finished++;
    }

    synchronized void ended(long nanos) {
        ended++;
        endNanos = Math.max(endNanos, nanos);
    }

    /** Threads that never reported their end lived as long as the run. */
    synchronized Activity activity(long runNanos) {
        return new Activity(started, started - finished, startNanos, ended < started ? runNanos : endNanos,
                commands, written, ByteBuffer.wrap(output.toByteArray()).asReadOnlyBuffer());
    }
}
