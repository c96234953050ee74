package org.bfork.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Reads a stream on another thread, so that an interrupt ends the wait. No byte is lost by that. */
final class InterruptibleInput extends BlockInput {
    private static final int BLOCK_BYTES = 1 << 16;

    private final InputStream source;
    private @Nullable FutureTask<ByteBuffer> reading;

    InterruptibleInput(InputStream source) {
        this.source = source;
    }

    @Override
    ByteBuffer nextBlock() throws IOException {
        FutureTask<ByteBuffer> task = reading;
        if (task == null) {
            task = new FutureTask<>(this::readBlock);
            Thread.ofPlatform().name("bfork-console-input").daemon().start(task);
        }
        reading = null;
        try {
            return task.get();
        } catch (InterruptedException _) {
            reading = task;
            throw new InterruptedIOException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    private ByteBuffer readBlock() throws IOException {
        byte[] block = new byte[BLOCK_BYTES];
        return ByteBuffer.wrap(block, 0, Math.max(0, source.read(block)));
    }
}
