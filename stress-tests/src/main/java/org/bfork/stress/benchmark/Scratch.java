package org.bfork.stress.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A temporary folder for made-up programs and for outputs. */
final class Scratch implements AutoCloseable {
    static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final Path folder = Files.createTempDirectory("bfork-benchmark");

    Scratch() throws IOException { }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** A program without input. */
    Sample sample(String name, String code, String options, String expected) throws IOException {
        return sample(name, code, options, expected.getBytes(StandardCharsets.UTF_8));
    }

    Sample sample(String name, String code, String options, byte[] expected) throws IOException {
        return new Sample(name, Files.writeString(Files.createTempFile(folder, "", ".bf"), code), Peer.words(options),
                Optional.empty(), Digest.of(expected));
    }

    /** The command that runs a class alone, so that it does not pay for opening the benchmark's jar. */
    List<String> java(String collector, Class<?> main, String... arguments) throws IOException {
        Path copy = folder.resolve(main.getName().replace('.', '/') + ".class");
        Files.createDirectories(copy.getParent());
        try (InputStream bytes = main.getResourceAsStream(main.getSimpleName() + ".class")) {
            Files.write(copy, bytes.readAllBytes());
        }
        return Stream.concat(Stream.of(JAVA,
                "-XX:+Use" + collector + "GC", "-XX:-UsePerfData", "-cp", folder.toString(), main.getName()),
                Stream.of(arguments)).toList();
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
