package org.bfork.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** A process that is running, whose output is collected as it comes. */
public final class Session implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Process process;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Thread outReader;
    private final Thread errReader;
    private int seen;

    Session(Process process) {
        this.process = process;
        this.outReader = collect(process.getInputStream(), out);
        this.errReader = collect(process.getErrorStream(), err);
    }

    public Process process() {
        return process;
    }

    /** Sends keys; at a terminal, "\003" is Ctrl-C. */
    public Session type(String keys) {
        try {
            process.getOutputStream().write(keys.getBytes(UTF_8));
            process.getOutputStream().flush();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for text on standard output, after whatever was last waited for. */
    public Session awaitOutput(String text) {
        until("output " + text, () -> out().indexOf(text, seen) >= 0);
        seen = out().indexOf(text, seen) + text.length();
        return this;
    }

    /** Waits for text on standard error. */
    public Session awaitError(String text) {
        until("error " + text, () -> err().contains(text));
        return this;
    }

    /** The output so far, with a character for each byte. */
    public String out() {
        return out.toString(ISO_8859_1);
    }

    public String err() {
        return err.toString(UTF_8);
    }

    /** Waits for the process to end. */
    public Bfork.Finished finish() {
        until("end", () -> !process.isAlive() && !outReader.isAlive() && !errReader.isAlive());
        return new Bfork.Finished(process.exitValue(), out(), err());
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    private void until(String awaited, BooleanSupplier condition) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(10)).untilAsserted(
                () -> assertTrue(condition.getAsBoolean(), () -> "no " + awaited + " after: " + out() + err()));
    }

    private static Thread collect(InputStream stream, ByteArrayOutputStream bytes) {
        return Thread.ofPlatform().daemon().start(() -> {
            try {
                stream.transferTo(bytes);
            } catch (IOException _) {
                // The session has been closed.
            }
        });
    }
}
