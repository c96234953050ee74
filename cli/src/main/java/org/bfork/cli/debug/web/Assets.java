package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.cli.debug.session.Mistake;

/** The files that the page is made of, and the examples. All come from the jar. */
final class Assets {
    static final List<String> EXAMPLES =
            List.of("coins", "parent-child", "workers", "tree", "mandelbrot", "hello", "cat", "rot13");

    private static final String ACE = "/META-INF/resources/webjars/ace/1.23.4/";
    private static final Pattern NAME = Pattern.compile("(ace/(?:css|src-min-noconflict)/)?[\\w-]+\\.(js|css|svg|png)");
    private static final Map<String, String> TYPES = Map.of("js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8", "svg", "image/svg+xml", "png", "image/png");

    @SuppressWarnings("ArrayRecordComponent") // Each is sent once, and never compared.
    record Asset(String type, byte[] bytes) { }

    private Assets() {
    }

    static Asset page(String token) {
        return new Asset("text/html; charset=utf-8", text("index.html").replace("TOKEN", token).getBytes(UTF_8));
    }

    static Optional<Asset> named(String name) {
        Matcher parts = NAME.matcher(name);
        return !parts.matches() ? Optional.empty() : read(parts.group(1) == null ? name : name.replace("ace/", ACE))
                .map(bytes -> new Asset(Objects.requireNonNull(TYPES.get(parts.group(2))), bytes));
    }

    static String example(String name) {
        if (!EXAMPLES.contains(name)) {
            throw new Mistake("there is no example '" + name + "'");
        }
        return text("examples/" + name + ".bf");
    }

    private static String text(String resource) {
        return new String(read(resource).orElseThrow(), UTF_8);
    }

    private static Optional<byte[]> read(String resource) {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
