package org.bfork.inspect.debug;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.bfork.format.InputBuffer;
import org.bfork.format.ReadResult;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.limits.Deadline;
import org.bfork.limits.OutputQuota;
import org.bfork.machine.Reports;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunException;
import org.bfork.scheduler.lockstep.LockstepIo;
import org.bfork.scheduler.lockstep.LockstepThread;
import org.bfork.syntax.Commands;

/** Joins lockstep threads to streams and to the clock, on the caller's thread. It reads no byte before it is due. */
class StreamIo implements LockstepIo {
    private static final int SLICE_FUEL = 1 << 14;

    private final Reports reports;
    private final Limits limits;
    private final InputStream in;
    private final Supplier<InputBuffer> buffer;
    private final OutputStream out;
    private final long maxOutput;
    private Deadline deadline;
    private long written;
    private long fuel;

    /** The buffer has what was read from the stream, and has not yet come to a cell. */
    StreamIo(Commands commands, Limits limits, InputStream in, Supplier<InputBuffer> buffer, OutputStream out) {
        this.reports = new Reports(commands);
        this.limits = limits;
        this.in = in;
        this.buffer = buffer;
        this.out = out;
        this.maxOutput = OutputQuota.streamed(limits).bytes();
        this.deadline = Deadline.of(limits);
    }

    /** The memory limit fits the heap, but a small heap may have no single place for a large tape. */
    static RunException heapIsFull(OutOfMemoryError cause) {
        return new RunException(Ending.MEMORY_LIMIT, "the Java heap is full", cause);
    }

    /** Starts the time that the timeout allows. */
    void startClock() {
        deadline = Deadline.of(limits);
        fuel = SLICE_FUEL;
    }

    /** Counts the fuel that turns have taken. */
    void spend(long amount) {
        fuel -= amount;
    }

    /**
     * Between turns: if a slice of fuel is gone, flushes the output and looks at the clock.
     *
     * @throws RunException if the calling thread was interrupted or the time is up
     */
    void poll() {
        if (fuel > 0) {
            return;
        }
        fuel = SLICE_FUEL;
        flush();
        betweenSlices();
        if (Thread.interrupted()) {
            throw interruption();
        }
        if (isTimed() && deadline.hasPassed()) {
            throw new RunException(Ending.TIMEOUT, "no stop within " + deadline.allowedMillis() + " ms", null);
        }
    }

    /** Called by {@link #poll()} before it looks for an interrupt. */
    void betweenSlices() {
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
    public ReadResult read() {
        InputBuffer input = buffer.get();
        ReadResult result = input.poll();
        while (result == Nothing.NOT_YET) {
            int value = readByte();
            if (value < 0) {
                input.end();
            } else {
                input.add(new byte[] {(byte) value}, 0, 1);
            }
            result = input.poll();
            input.reopen();
            if (result == Nothing.NOT_YET) {
                // White space may never end.
                spend(1);
                poll();
            }
        }
        return result;
    }

    /** It is -1 at the end of input. */
    int readByte() {
        try {
            return in.read();
        } catch (InterruptedIOException _) {
            throw interruption();
        } catch (IOException e) {
            throw new RunException(Ending.INPUT_FAILED, "the input could not be read: " + e.getMessage(), e);
        }
    }

    @Override
    public void write(LockstepThread thread, byte value) {
        if (written == maxOutput) {
            throw reports.failure(Ending.OUTPUT_LIMIT, "the output would pass its limit of " + maxOutput + " bytes",
                    thread.state(), thread.number());
        }
        try {
            out.write(value);
            written++;
        } catch (IOException e) {
            throw outputFailure(e);
        }
    }

    @Override
    public void report(Runnable event) {
        event.run();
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
