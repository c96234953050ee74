package org.bfork.standalone;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The ways in which the tests build C. Any warning is an error. */
enum Toolchain {
    /** It takes a hundredth of a second, so it gets most of the random programs. */
    TCC("tcc -Wall -Werror"),
    GCC("gcc -O2 " + Flags.STRICT),
    GCC_WITH_SANITIZERS("gcc -O0 " + Flags.STRICT + Flags.SANITIZERS),
    CLANG_WITH_SANITIZERS("clang -O1 " + Flags.STRICT + Flags.SANITIZERS),
    ISO_C_ONLY("gcc -O0 -DISO_C_ONLY " + Flags.STRICT);

    private final String command;

    /** What a process has left behind. Its output is in hexadecimal. */
    record Finished(int status, String output, String errors) { }

    private interface Flags {
        String STRICT = "-std=c11 -Wall -Wextra -Wpedantic -Werror";
        String SANITIZERS = " -fsanitize=address,undefined -fno-sanitize-recover=all";
    }

    Toolchain(String command) {
        this.command = command;
    }

    /** Skips the test on a machine without this compiler. */
    Path build(TranslationUnit unit, Path folder) throws IOException, InterruptedException {
        String compiler = command.split(" ")[0];
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> Files.isExecutable(Path.of(place, compiler))), compiler + " is not installed");
        Path source = Files.writeString(folder.resolve("program.c"), text(unit), US_ASCII);
        Path executable = folder.resolve("program");
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.addAll(List.of(source.toString(), "-o", executable.toString()));
        assertEquals(new Finished(0, "", ""), run(words, new byte[0], folder), command);
        return executable;
    }

    static String text(TranslationUnit unit) {
        StringBuilder text = new StringBuilder();
        unit.write(line -> text.append(line).append('\n'));
        return text.toString();
    }

    static Finished run(Path executable, byte[] input) throws IOException, InterruptedException {
        return run(List.of(executable.toString()), input, executable.getParent());
    }

    private static Finished run(List<String> words, byte[] input, Path folder)
            throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile())
                .redirectInput(Files.write(folder.resolve("in"), input).toFile());
        // The search for leaks needs ptrace, which containers often refuse.
        builder.environment().put("ASAN_OPTIONS", "detect_leaks=0");
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES), words + " has not ended");
        } finally {
            process.destroyForcibly();
        }
        return new Finished(process.exitValue(), HexFormat.of().formatHex(Files.readAllBytes(out)),
                Files.readString(err));
    }
}
