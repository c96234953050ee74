package org.bfork.cli.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.model.Source;

/**
 * How a source file's text is turned back into bytes. Wherever a character set is {@code chosen} here, it is that of
 * {@code --encoding}.
 */
public record FileEncoding(Charset charset, boolean hasByteOrderMark) {
    private static final List<Charset> LIKELY = List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE,
            StandardCharsets.UTF_32LE, StandardCharsets.UTF_32BE, Charset.forName("windows-1252"), ISO_8859_1);

    public static FileEncoding ofNewFile(Optional<Charset> chosen) {
        return new FileEncoding(chosen.filter(Charset::canEncode).orElse(UTF_8), false);
    }

    /** The one that gives these very bytes for the text that they were decoded to. None does if decoding lost some. */
    public static Optional<FileEncoding> of(byte[] bytes, String text, Optional<Charset> chosen) {
        return Stream.concat(chosen.filter(Charset::canEncode).stream(), LIKELY.stream())
                .flatMap(charset -> Stream.of(new FileEncoding(charset, false), new FileEncoding(charset, true)))
                .filter(candidate -> Arrays.equals(candidate.encode(text), bytes)).findFirst();
    }

    /** The source that a run would find in a file of these bytes. */
    public static Source decode(String name, byte[] bytes, Optional<Charset> chosen) throws IOException {
        InputStream in = new ByteArrayInputStream(bytes);
        return chosen.isPresent() ? Source.read(name, in, chosen.get()) : Source.read(name, in);
    }

    public byte[] encode(String text) {
        return (hasByteOrderMark ? "\uFEFF" + text : text).getBytes(charset);
    }
}
