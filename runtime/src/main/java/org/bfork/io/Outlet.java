package org.bfork.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;
import org.bfork.model.Ending;
import org.bfork.model.RunException;

/** The funnel's far end: batches pieces into the stream, and keeps the output limit. For the writer thread alone. */
final class Outlet {
    private final OutputStream stream;
    private final long limit;
    private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
    private long accepted;
    private volatile boolean discarding;

    Outlet(OutputStream stream, OptionalLong limit) {
        this.stream = stream;
        this.limit = limit.orElse(Long.MAX_VALUE);
    }

    void write(byte[] piece) {
        int length = (int) Math.min(piece.length, limit - accepted);
        batch.write(piece, 0, length);
        accepted += length;
        if (length < piece.length) {
            flush();
            throw new RunException(Ending.OUTPUT_LIMIT, "the output is longer than " + limit + " bytes", null);
        }
    }

    /** Runs an event after all earlier bytes. */
    void run(Runnable event) {
        flush();
        try {
            if (!discarding) {
                event.run();
            }
        } catch (RuntimeException | Error e) {
            throw new RunException(Ending.OUTPUT_FAILED, "a listener failed: " + e, e);
        }
    }

    void flush() {
        try {
            if (batch.size() > 0 && !discarding) {
                batch.writeTo(stream);
                stream.flush();
            }
            batch.reset();
        } catch (RunException | OutOfMemoryError e) {
            throw e;
        } catch (IOException | RuntimeException | Error e) {
            throw new RunException(Ending.OUTPUT_FAILED, "cannot write the output: " + e.getMessage(), e);
        }
    }

    /** Any thread: nothing more reaches the stream or a listener. */
    void discardAll() {
        discarding = true;
    }
}
