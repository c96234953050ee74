package org.bfork.cli.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Input that is opened in the background. Opening a named pipe waits for its writer, and a run's timeout has to cover
 * that time.
 */
public final class NamedPipe extends InputStream {
    private final FutureTask<InputStream> opening;
    private final long startNanos = System.nanoTime();
    private final long allowedNanos;

    /** Begins to open it. */
    public NamedPipe(String file, Duration timeout) {
        this.opening = new FutureTask<>(() -> InputFiles.open(file));
        this.allowedNanos = TimeUnit.NANOSECONDS.convert(timeout);
        Thread.ofPlatform().name("bfork-open").daemon().start(opening);
    }

    /** Whether the name is that of a pipe or a device that may be read. Any other file opens or fails at once. */
    public static boolean mayBlock(String file) {
        try {
            Path path = NativeText.path(file);
            return !file.equals("-") && Files.readAttributes(path, BasicFileAttributes.class).isOther()
                    && Files.isReadable(path);
        } catch (IOException _) {
            return false;
        }
    }

    /** After the run: waits for the writer until the timeout, as one that came after bfork had gone would hang. */
    public void awaitWriter() {
        try {
            var _ = opening.get(allowedNanos - (System.nanoTime() - startNanos), TimeUnit.NANOSECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException _) {
            // A run that needed the input has said so.
        }
    }

    @Override
    public int available() throws IOException {
        return opening.isDone() ? opened().available() : 0;
    }

    @Override
    public int read() throws IOException {
        return opened().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return opened().read(into, offset, length);
    }

    private InputStream opened() throws IOException {
        try {
            return opening.get();
        } catch (InterruptedException _) {
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }
}
