package org.bfork.cli.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.bfork.cli.process.NativeText;

/** A temporary folder that only this user can enter. Closing it removes it with all that it holds. */
final class WorkFolder implements AutoCloseable {
    private final Path path;

    WorkFolder() throws IOException {
        this.path = Files.createTempDirectory(NativeText.path(parent()).toAbsolutePath(), "bfork-");
    }

    /** Java pays no heed to TMPDIR, but users of C compilers expect it to count. */
    static String parent() {
        String chosen = System.getenv().getOrDefault("TMPDIR", "");
        return chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen;
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException _) {
            // The output may be in its place by now, and a file that stays here does not undo that.
        }
    }
}
