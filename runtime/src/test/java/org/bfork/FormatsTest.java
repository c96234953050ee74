package org.bfork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Format;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.reference.PlainFormats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Formats in whole runs. {@code AgreementTest} compares the engines under them. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FormatsTest {
    private static final Dialect NUMBERS = both(Format.DECIMAL);
    private static final Dialect CHARACTERS = both(Format.UTF8);
    private static final String COPY = ",[.,]";

    @ParameterizedTest
    @EnumSource
    void aLongInputIsCopiedFromAnArrayAndFromAStream(Schedule schedule) {
        for (Dialect dialect : List.of(NUMBERS, CHARACTERS)) {
            byte[] text = text(dialect, 50_000);
            Program program = Program.compile(COPY, dialect);
            ByteArrayOutputStream out = new ByteArrayOutputStream();

            assertArrayEquals(text, program.run(text, on(schedule)).orThrow().output());
            program.run(new ByteArrayInputStream(text), out, on(schedule)).orThrow();
            assertArrayEquals(text, out.toByteArray());
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachValueGoesToOneThreadAndComesOutWhole(Schedule schedule) {
        for (Dialect dialect : List.of(NUMBERS, CHARACTERS)) {
            byte[] text = text(dialect, 30_000);
            Result result = Program.compile(",.,.YYY" + COPY, dialect).run(text, on(schedule)).orThrow();

            assertEquals(sorted(text, dialect), sorted(result.output(), dialect));
        }
    }

    @Test
    void aPieceWithoutNewlinesEndsBetweenCharacters() {
        // Four threads write 255 * 255 characters of three bytes each, so no piece of 64 KiB is full with them.
        Program program = Program.compile(",>,>,>>>>YY<<<<<<<<>>[<[->>>+<<<<.>]>>>[-<<<+>>>]<<-]",
                CHARACTERS.withInputFormat(Format.DECIMAL));

        assertEquals("€".repeat(4 * 255 * 255),
                new String(program.run("0x20AC 255 255".getBytes(UTF_8)).orThrow().output(), UTF_8));
    }

    @ParameterizedTest
    @EnumSource
    void theOutputLimitFallsOnTheSameByteAndStepInEveryEngine(Schedule schedule) {
        byte[] text = text(NUMBERS, 20_000);
        for (int limit : List.of(0, 1, 2, 64, 1_001, 65_536, 70_001, text.length - 1)) {
            long numbers = new String(text, 0, limit, UTF_8).chars().filter(value -> value == '\n').count();
            for (Engine engine : List.of(Engine.AUTO, Engine.INTERPRETER, Engine.BYTECODE)) {
                Result result = Program.compile(COPY, NUMBERS).run(text, on(schedule).withEngine(engine)
                        .withStepCount().withLimits(Limits.DEFAULT.withMaxOutput(limit)));

                assertEquals(Ending.OUTPUT_LIMIT, result.ending());
                assertArrayEquals(Arrays.copyOf(text, limit), result.output());
                assertEquals(2 + 4 * numbers, result.steps().orElseThrow());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBadWordFailsItsReadAfterAllThatWasWritten(Schedule schedule) {
        String good = new String(text(NUMBERS, 30_000), UTF_8);
        Result result = Program.compile(COPY, NUMBERS).run((good + "x2 7").getBytes(UTF_8), on(schedule));

        assertEquals(good, new String(result.output(), UTF_8));
        assertEquals(Ending.INPUT_MALFORMED, result.ending());
        assertEquals(4, result.failure().orElseThrow().position().orElseThrow().column());
    }

    @ParameterizedTest
    @EnumSource
    void aBadWordThatIsNeverReadDoesNoHarm(Schedule schedule) {
        Result result = Program.compile(",.", NUMBERS).run("1 x2".getBytes(UTF_8), on(schedule)).orThrow();

        assertEquals("1\n", new String(result.output(), UTF_8));
    }

    @ParameterizedTest
    @EnumSource
    void endlessInputEndsTheRun(Schedule schedule) {
        RunOptions timed = on(schedule).withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(100)));
        Program program = Program.compile(",", NUMBERS);
        OutputStream nowhere = OutputStream.nullOutputStream();

        assertEquals(Ending.INPUT_MALFORMED, program.run(endless('0'), nowhere, on(schedule)).ending());
        assertEquals(Ending.INPUT_OUT_OF_RANGE, program.run(endless('1'), nowhere, on(schedule)).ending());
        assertEquals(Ending.TIMEOUT, program.run(endless(' '), nowhere, timed).ending());
    }

    private static Dialect both(Format format) {
        return Dialect.BRAINFORK.withCellBits(32).withEof(OptionalLong.of(0))
                .withInputFormat(format).withOutputFormat(format);
    }

    private static RunOptions on(Schedule schedule) {
        return RunOptions.DEFAULT.withSchedule(schedule);
    }

    /** Values of every length, none of which is 0. */
    private static byte[] text(Dialect dialect, int values) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int i = 0; i < values; i++) {
            text.writeBytes(PlainFormats.write(1 + (37L * i >> i % 16) % 0x10_0000, dialect));
        }
        return text.toByteArray();
    }

    private static List<Long> sorted(byte[] text, Dialect dialect) {
        return PlainFormats.read(text, dialect).values().stream().sorted().toList();
    }

    private static InputStream endless(char character) {
        return new InputStream() {
            @Override
            public int read() {
                return character;
            }
        };
    }
}
