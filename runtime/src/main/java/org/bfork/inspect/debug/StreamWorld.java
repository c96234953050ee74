package org.bfork.inspect.debug;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Optional;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.scheduler.Lockstep;
import org.bfork.scheduler.StandaloneWorld;
import org.bfork.syntax.Commands;

/** Joins lockstep threads to streams and to the clock, on the caller's thread. It reads no byte before it is due. */
class StreamWorld extends StandaloneWorld {
    private static final int TURNS_PER_SLICE = 1 << 14;

    private final InputStream in;
    private final OutputStream out;
    private final long maxOutput;
    private final Optional<Duration> timeout;
    private long written;
    private long startNanos;
    private int turnsLeft;

    StreamWorld(Commands commands, RunOptions options, InputStream in, OutputStream out) {
        super(commands, options);
        this.in = in;
        this.out = out;
        this.maxOutput = options.limits().maxOutput().orElse(Long.MAX_VALUE);
        this.timeout = options.limits().timeout();
    }

    /** The memory limit fits the heap, but a small heap may have no single place for a large tape. */
    static RunException heapIsFull(OutOfMemoryError cause) {
        return new RunException(Ending.MEMORY_LIMIT, "the Java heap is full", cause);
    }

    /** Starts the time that the timeout allows. */
    void startClock() {
        startNanos = System.nanoTime();
        turnsLeft = TURNS_PER_SLICE;
    }

    /**
     * Counts turns that have been taken, and now and then flushes the output.
     *
     * @throws RunException if the calling thread was interrupted or the time is up
     */
    void pass(int turns) {
        turnsLeft -= turns;
        if (turnsLeft > 0) {
            return;
        }
        turnsLeft = TURNS_PER_SLICE;
        flush();
        if (Thread.interrupted()) {
            throw interruption();
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
        if (timeout.isPresent() && isTimed() && elapsed.compareTo(timeout.get()) > 0) {
            throw new RunException(Ending.TIMEOUT, "no stop within " + timeout.get().toMillis() + " ms", null);
        }
    }

    /** Whether the timeout applies just now. */
    boolean isTimed() {
        return true;
    }

    /** Sets how much of the output limit is used up. */
    void setWritten(long bytes) {
        written = bytes;
    }

    @Override
    public int read(Lockstep.Member thread) {
        try {
            int value = in.read();
            if (value < 0) {
                countReadPastEnd(thread);
            }
            return value;
        } catch (InterruptedIOException _) {
            throw interruption();
        } catch (IOException e) {
            throw new RunException(Ending.INPUT_FAILED, "the input could not be read: " + e.getMessage(), e);
        }
    }

    @Override
    public void write(Lockstep.Member thread, byte value) {
        if (written == maxOutput) {
            throw failure(Ending.OUTPUT_LIMIT, "the output would pass its limit of " + maxOutput + " bytes", thread);
        }
        try {
            out.write(value);
            written++;
        } catch (IOException e) {
            throw outputFailure(e);
        }
    }

    private void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw outputFailure(e);
        }
    }

    private static RunException outputFailure(IOException cause) {
        return new RunException(Ending.OUTPUT_FAILED, "the output could not be written: " + cause.getMessage(), cause);
    }

    private static RunException interruption() {
        return new RunException(Ending.CANCELLED, "interrupted", null);
    }
}
