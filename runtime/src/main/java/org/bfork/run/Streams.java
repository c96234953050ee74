package org.bfork.run;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run's input and output. Without an output stream, the run collects its output for the result. */
public record Streams(InputStream in, @Nullable OutputStream out) {
    public static Streams of(InputStream in, OutputStream out) {
        return new Streams(Objects.requireNonNull(in), Objects.requireNonNull(out));
    }

    /** The caller gives the array up. */
    public static Streams collecting(byte[] input) {
        return new Streams(new ByteArrayInputStream(input), null);
    }
}
