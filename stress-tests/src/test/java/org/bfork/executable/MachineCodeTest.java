package org.bfork.executable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Source;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The executable compiles, and what it compiles agrees with the reference. {@code -Dprograms=N} makes a longer run. */
@EnabledIf(ExecutableTest.BUILT)
class MachineCodeTest extends ExecutableTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 600);
    private static final long STEPS = 60_000;

    @Test
    void aLongRunMovesToMachineCodeInTheExecutableItself() throws Exception {
        Process bfork = new ProcessBuilder(BFORK, "--stats", "-q", "-s", ENDLESS).start();
        try {
            Path process = Path.of("/proc", Long.toString(bfork.pid()));
            await("pages of code that no file backs").atMost(Duration.ofMinutes(1)).until(() -> Files
                    .readAllLines(process.resolve("maps")).stream().anyMatch(line -> line.matches("\\S+ r-xp .* 0 *")));
            assertEquals(Path.of(BFORK).toRealPath(), process.resolve("exe").toRealPath());
        } finally {
            bfork.destroyForcibly();
        }
        Finished finished = shell("exec \"$0\" --stats --max-steps 2000000000 -q -s \"$1\"", ENDLESS);
        assertTrue(finished.err().matches("(?s).*engine: +native\n.*form: +executable\n"), finished.err());
    }

    @ParameterizedTest
    @CsvSource({"native, 0", "native, 12", "auto, 6", "interpreter, 6"})
    void randomProgramsAgreeWithTheReference(String engine, int forkPercent) throws IOException {
        int ranMachineCode = 0;
        long seed = 1_000_000L * forkPercent;
        for (int compared = 0; compared < PROGRAMS; seed++) {
            RandomPrograms.Case given = RandomPrograms.generate(seed, forkPercent);
            Optional<Reference.Counted> expected =
                    Reference.serial(given.code(), given.dialect(), given.input(), STEPS, Long.MAX_VALUE);
            if (expected.isPresent()) {
                String messages = compare(given, expected.get(), engine, compared++ % 2 == 0);
                ranMachineCode += messages.matches("(?s).*engine: +native.*") ? 1 : 0;
            }
        }
        assertTrue(!engine.equals("native") || ranMachineCode > PROGRAMS / 2, ranMachineCode + " ran machine code");
    }

    /** Returns what the run has written on standard error. */
    private String compare(RandomPrograms.Case given, Reference.Counted expected, String engine, boolean counts)
            throws IOException {
        List<String> arguments = options(given.dialect());
        arguments.addAll(List.of("-q", "--stats", "--schedule", "ordered", "--engine", engine, "-s", given.code()));
        arguments.addAll(counts ? List.of("--count-steps") : List.of());

        Finished finished = run(given.input(), List.of(BFORK), arguments);

        Reference.Trace trace = expected.trace();
        String run = arguments + " on " + given + ": " + finished.err();
        assertEquals(trace.output(), HexFormat.of().formatHex(finished.out().getBytes(ISO_8859_1)), run);
        assertEquals(trace.ending() == Ending.COMPLETED ? 0 : 1, finished.status(), run);
        if (!trace.fault().isEmpty()) {
            var place = Source.of("", given.code()).position(trace.fault().getFirst().intValue());
            assertTrue(finished.err().startsWith("<string>:" + place.line() + ":" + place.column() + ": error"), run);
        }
        assertEquals(counts, finished.err().endsWith("steps: " + expected.steps() + "\n"), run);
        assertTrue(finished.err().contains("executable"), run);
        return finished.err();
    }

    private static List<String> options(Dialect dialect) {
        List<String> options = new ArrayList<>(List.of("--cell-bits=" + dialect.cellBits(),
                "--cell-overflow=" + dialect.cellOverflow(), "--tape-edge=" + dialect.tapeEdge(),
                "--memory-size=" + dialect.tapeSize(), "--input-format=" + dialect.inputFormat(),
                "--output-format=" + dialect.outputFormat()));
        dialect.eof().ifPresent(value -> options.add("--eof=" + value));
        options.addAll(dialect.forks() ? List.of() : List.of("--legacy"));
        options.addAll(dialect.lenientBrackets() ? List.of("--lenient-brackets") : List.of());
        options.addAll(dialect.finalNewline() ? List.of("--final-newline") : List.of());
        return options;
    }
}
