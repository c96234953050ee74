package org.bfork.stress.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.stress.Jvm;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark's checks and arithmetic. No test here depends on how fast anything is. */
@EnabledOnOs(OS.LINUX)
class BenchmarkTest {
    private final StringWriter tables = new StringWriter();
    private final StringWriter messages = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeAProgram() throws IOException {
        Files.writeString(folder.resolve("copy.b"), ",[.,]");
        Files.writeString(folder.resolve("copy.in"), "text\n");
        Files.writeString(folder.resolve("copy.out"), "text\n");
        Files.writeString(folder.resolve("cases.toml"),
                "group = [{ program = 'copy.b', args = '--eof 0 --cell-bits 16' }]");
    }

    @Test
    void aCasesFileGivesOptionsAndPeersGetTheWidth() throws IOException {
        Sample sample = Shelf.read(folder, folder.resolve("cases.toml"), "-l").pick(List.of("copy")).getFirst();

        assertEquals(List.of("--eof", "0", "--cell-bits", "16"), sample.options());
        assertEquals(List.of("peer", "-b16", folder.resolve("copy.b").toString(), ",[.,]"),
                new Peer(Peer.words("peer -b{bits} {file} {code}")).on(sample).command());
    }

    @Test
    void aPeerThatIsWrongDoesNotCountAndOneThatIsCutOffCountsWithThatTime() {
        Timing wrong = new Timing.Wrong("wrong output");

        assertEquals(2, Timing.fastest(List.of(wrong, new Timing.CutOff(9), new Timing.Finished(2, 1))));
        assertEquals(9, Timing.fastest(List.of(wrong, new Timing.CutOff(9))));
        assertEquals(Double.NaN, Timing.fastest(List.of(wrong)));
        assertEquals(1, Timing.leanest(List.of(wrong, new Timing.CutOff(9), new Timing.Finished(2, 1))));
    }

    @Test
    void everyContenderIsRunAndChecked() {
        assumeGnuTime();

        int status = benchmark("long", "--bfork", String.join(" ", Jvm.bfork()), "--jit", "cat", "--jit", "true",
                "--jit", "false", "--cases", folder.resolve("cases.toml").toString());

        assertEquals(0, status, messages.toString());
        String time = "[0-9.]+ s, \\d+ MiB \\| ";
        assertTrue(tables.toString().lines().anyMatch(row -> row.matches(
                "\\| copy \\| (" + time + "){3}wrong output \\| exit status 1 \\| [0-9.]+ \\|.*")), tables.toString());
    }

    @Test
    void wrongOutputFromBforkFailsTheBenchmark() {
        assumeGnuTime();

        assertEquals(1, benchmark("long", "--bfork", "true", "--jit", "cat"));
        assertFalse(tables.toString().contains("yes"), tables.toString());
    }

    @Test
    void aPeerThatNeverEndsIsCutOff() {
        assumeGnuTime();

        benchmark("long", "--bfork", "true", "--jit", "sleep 600", "--cut-off", "0.2");

        assertTrue(tables.toString().contains("cut off at 0.20 s"), tables.toString());
    }

    private static void assumeGnuTime() {
        assumeTrue(Files.isExecutable(Path.of(Track.GNU_TIME)));
    }

    private int benchmark(String... arguments) {
        return Benchmark.command().setOut(new PrintWriter(tables)).setErr(new PrintWriter(messages)).execute(
                Stream.concat(Stream.of(arguments), Stream.of("--rounds", "1", "--programs", folder.toString()))
                        .toArray(String[]::new));
    }
}
