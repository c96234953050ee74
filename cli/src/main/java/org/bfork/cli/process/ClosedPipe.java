package org.bfork.cli.process;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a reader that has gone from other failures to write. */
public final class ClosedPipe {
    private ClosedPipe() {
    }

    /**
     * Whether a write failed because the reader has gone. Java gives only the system's words for an error, in the
     * user's language, so they are compared with those for a pipe that is closed on purpose.
     */
    public static boolean explains(@Nullable Throwable cause) {
        if (!(cause instanceof IOException)) {
            return false;
        }
        if (Windows.isHost()) {
            // Java's own pipes are sockets there, with other words. A write to a real one fails for no other reason.
            return Windows.outputIsPipe();
        }
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException closed) {
            return Objects.equals(closed.getMessage(), cause.getMessage());
        }
    }
}
