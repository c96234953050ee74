package org.bfork.cli.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a stream into the bodies of its messages. LSP4J's own reader parses a body as it comes, and after a mistake in
 * a long one takes the rest of it for headers, and never finds the next.
 */
final class Frames {
    private static final Pattern LENGTH = Pattern.compile("(?im)^content-length: *([0-9]{1,9})$");
    private static final int MAX_HEADER_BYTES = 1 << 12;

    private final InputStream in;

    Frames(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Empty at the end of the stream. */
    Optional<String> next() throws IOException {
        StringBuilder header = new StringBuilder();
        while (header.indexOf("\n\n", header.length() - 2) < 0) {
            int next = in.read();
            if (next < 0) {
                return Optional.empty();
            }
            if (header.length() == MAX_HEADER_BYTES) {
                throw new IOException("a header does not end");
            }
            if (next != '\r' && (next != '\n' || !header.isEmpty())) {
                header.append((char) next);
            }
        }
        Matcher found = LENGTH.matcher(header);
        if (!found.find()) {
            throw new IOException("a header has no Content-Length");
        }
        int length = Integer.parseInt(found.group(1));
        byte[] body = in.readNBytes(length);
        return body.length < length ? Optional.empty() : Optional.of(new String(body, UTF_8));
    }
}
