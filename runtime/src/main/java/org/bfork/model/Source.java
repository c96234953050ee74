package org.bfork.model;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * A program's text, with a name for messages.
 *
 * <p>The {@code read} methods take a file as it was saved: UTF-8, an 8-bit code page, UTF-16 or UTF-32, with or without
 * a byte-order mark, and at most 256 MiB. A first line that starts with {@code #!} is no part of the program.
 */
public final class Source {
    private static final int MAX_BYTES = 256 << 20;
    /** Streams copy each read through native memory, so a huge read would double the cost. */
    private static final int MAX_READ_BYTES = 64 << 10;

    private final String name;
    private final String text;
    private final int start;
    private final int ambiguousOffset;
    private final LineIndex lines;

    private Source(String name, String text, int start, int ambiguousOffset) {
        this.name = Objects.requireNonNull(name);
        this.text = Objects.requireNonNull(text);
        this.start = start;
        this.ambiguousOffset = ambiguousOffset;
        this.lines = new LineIndex(text);
    }

    /** {@return a source of exactly this text} */
    public static Source of(String name, String text) {
        return new Source(name, text, 0, DoubleByteText.NONE);
    }

    /**
     * {@return the source in a file, whose character set is detected}
     *
     * @throws IOException if the file cannot be read or is too long
     */
    public static Source read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(file.toString(), in);
        }
    }

    /**
     * {@return the source in the rest of a stream, whose character set is detected; the stream stays open}
     *
     * @throws IOException if the stream cannot be read or is too long
     */
    public static Source read(String name, InputStream in) throws IOException {
        return ofFile(name, Decoded.detecting(readAll(in)));
    }

    /**
     * {@return the source in the rest of a stream, in this character set unless a byte-order mark names another}
     *
     * @throws IOException if the stream cannot be read or is too long
     */
    public static Source read(String name, InputStream in, Charset charset) throws IOException {
        return ofFile(name, Decoded.as(charset, readAll(in)));
    }

    /**
     * {@return the source that ends before an index into the text, such as that of a {@code !} with input after it}
     *
     * @throws IndexOutOfBoundsException if the index is before {@link #start()} or past the end of the text
     */
    public Source upTo(int end) {
        Objects.checkFromToIndex(start, end, text.length());
        return new Source(name, text.substring(0, end), start,
                ambiguousOffset < end ? ambiguousOffset : DoubleByteText.NONE);
    }

    /** {@return the name for messages} */
    public String name() {
        return name;
    }

    /** {@return the whole text} */
    public String text() {
        return text;
    }

    /** {@return the index in the text at which the program starts: past a file's {@code #!} line, or else 0} */
    public int start() {
        return start;
    }

    /**
     * Shift-JIS, GBK and Big5 have {@code [}, {@code ]} and {@code Y} among their second bytes, and cannot be told
     * from a code page. A file that looks like one of them should be read again, with its character set.
     *
     * @return the first command that may be half of such a character; empty if there is no such doubt
     */
    public Optional<Position> ambiguousCommand() {
        return ambiguousOffset == DoubleByteText.NONE ? Optional.empty() : Optional.of(position(ambiguousOffset));
    }

    /**
     * {@return the line and column of an index into the text; CR, LF and CR LF each end a line}
     *
     * @throws IndexOutOfBoundsException if the index is negative or past the end of the text
     */
    public Position position(int offset) {
        return lines.position(Objects.checkIndex(offset, text.length() + 1));
    }

    private static Source ofFile(String name, Decoded decoded) {
        String text = decoded.text();
        int start = 0;
        if (text.startsWith("#!")) {
            while (start < text.length() && text.charAt(start) != '\n' && text.charAt(start) != '\r') {
                start++;
            }
        }
        return new Source(name, text, start, decoded.ambiguousOffset());
    }

    /** Fills one array of just the right size if the stream knows its length, as a file does. */
    private static byte[] readAll(InputStream in) throws IOException {
        byte[] bytes = new byte[0];
        int length = 0;
        while (true) {
            if (length == bytes.length) {
                int next = in.read();
                if (next < 0) {
                    return bytes;
                }
                long expected = length + 1L + bytesAtHand(in);
                if (expected > MAX_BYTES) {
                    throw new IOException("a source may be at most 256 MiB long");
                }
                bytes = Arrays.copyOf(bytes, (int) Math.max(expected, Math.min(2L * length, MAX_BYTES)));
                bytes[length++] = (byte) next;
            }
            int count = in.read(bytes, length, Math.min(bytes.length - length, MAX_READ_BYTES));
            if (count < 0) {
                return Arrays.copyOf(bytes, length);
            }
            length += count;
        }
    }

    private static int bytesAtHand(InputStream in) {
        try {
            return in.available();
        } catch (IOException _) {
            // Some devices cannot say, and can still be read.
            return 0;
        }
    }
}
