package org.bfork.standalone;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomInputs;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.bfork.standalone.Toolchain.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiled programs write and fail as the reference does, and with the words and at the limits of an ordered run.
 * {@code -Dprograms=N} makes a longer run.
 */
class CompiledProgramsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", Effort.either(100, 2_000));
    private static final long STEPS = 60_000;
    private static final List<String> COMMENTS = List.of(" ", "\n", "\r\n", "\r", "\t", "é😀", "*/ \"??/", "#");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(names = {"TCC", "GCC", "GCC_WITH_SANITIZERS", "CLANG_WITH_SANITIZERS"})
    void randomProgramsAgreeWithTheReference(Toolchain toolchain) throws Exception {
        SplittableRandom random = new SplittableRandom(toolchain.ordinal());
        for (int left = toolchain == Toolchain.TCC ? PROGRAMS : Math.ceilDiv(PROGRAMS, 100); left > 0; ) {
            RandomPrograms.Case given = RandomPrograms.generate(random.nextLong(), left % 3 == 0 ? 12 : 0);
            String code = withComments(given.code(), random);
            Optional<Reference.Trace> expected = Reference.serial(code, given.dialect(), given.input(), STEPS);
            if (expected.isPresent()) {
                // Real programs are cut into functions and pieces only if they are long.
                TranslationUnit unit = new TranslationUnit(Source.of("test", code), given.dialect(),
                        settings(Limits.DEFAULT), random.nextBoolean() ? TranslationUnit.Sizes.USUAL
                                : new TranslationUnit.Sizes(random.nextInt(8, 400), random.nextInt(8, 40)));
                Finished finished = Toolchain.run(toolchain.build(unit, folder), given.input());

                assertEquals(expected.get().output(), finished.output(), given + finished.errors());
                assertEquals(ordered(code, given.dialect(), given.input(), Limits.DEFAULT), withoutHint(finished),
                        given::toString);
                left--;
            }
        }
    }

    @Test
    void theLimitsFallWhereTheyDoInAnOrderedRun() throws Exception {
        SplittableRandom random = new SplittableRandom(25);
        int stopped = 0;
        for (int left = PROGRAMS / 4; left > 0; ) {
            RandomPrograms.Case given = RandomPrograms.generate(random.nextLong(), 20);
            String code = "Y".repeat(random.nextInt(3)) + ">".repeat(random.nextInt(40)) + given.code();
            if (Reference.serial(code, given.dialect(), given.input(), STEPS).isPresent()) {
                long threadBytes = 704 + 4L * given.dialect().cellBits();
                Limits limits = Limits.DEFAULT.withMaxThreads(random.nextInt(1, 6))
                        .withMaxMemory(threadBytes * random.nextInt(1, 5) + random.nextInt(40));
                stopped += compare(Toolchain.TCC, code, given.dialect(), given.input(), limits) == 3 ? 1 : 0;
                left--;
            }
        }
        assertTrue(stopped > PROGRAMS / 16, stopped + " runs have met a limit");
    }

    @ParameterizedTest
    @EnumSource(names = {"UTF8", "DECIMAL"})
    void inputIsReadAndRejectedAsInARun(Format format) throws Exception {
        Random random = new Random(25);
        for (int bits : Effort.either(List.of(16), List.of(8, 16, 32, 64))) {
            Dialect dialect = Dialect.BRAINFUCK.withCellBits(bits).withInputFormat(format).withOutputFormat(format);
            String code = ",.".repeat(12);
            Path program = Toolchain.GCC_WITH_SANITIZERS.build(unit(code, dialect, Limits.DEFAULT), folder);
            Stream<String> odd = Stream.of("0".repeat(4096), "0".repeat(4097), "0".repeat(4096) + ",", "9".repeat(40),
                    "9".repeat(41) + "x", "9".repeat(39) + "x", "9".repeat(40) + ",x", "x".repeat(5000),
                    "x" + "\u00d0\u0096".repeat(30), "\u00ff\u00fe1\0", "\033[2J\u00e2\u0080\u00ae", "\u00ef\u00bb");
            for (byte[] input : Stream.concat(odd.map(text -> text.getBytes(ISO_8859_1)), Stream.generate(() ->
                    RandomInputs.generate(random, dialect, random.nextInt(12), 15)).limit(PROGRAMS / 10)).toList()) {
                assertEquals(ordered(code, dialect, input, Limits.DEFAULT),
                        withoutHint(Toolchain.run(program, input)), HexFormat.of().formatHex(input));
            }
        }
    }

    /** The interpreter gets these loops, for the edge or the error beside them. One iteration at a time takes years. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WRAP     | -[--->+++<]>.<<<[-]+.
            SATURATE | ,[->+++>-<<]>.>.<<<
            ERROR    | ,[->+>+>+<+<<]""")
    void theInterpreterSolvesFlatLoops(CellOverflow overflow, String code) throws Exception {
        Dialect dialect = Dialect.BRAINFORK.withCellBits(64).withCellOverflow(overflow)
                .withInputFormat(Format.DECIMAL).withOutputFormat(Format.DECIMAL);

        compare(Toolchain.TCC, code, dialect, "-5".getBytes(UTF_8), Limits.DEFAULT);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32})
    void longSearchesFindTheirCellAtEveryDistance(int bits) throws Exception {
        StringBuilder code = new StringBuilder();
        for (int stride = 1; stride <= 4; stride++) {
            for (String ways : List.of("><", "<>")) {
                String forth = ways.substring(0, 1).repeat(stride);
                String back = ways.substring(1).repeat(stride);
                // A trail as long as the input says ends in a 7. Both of its ends are sought, and then it is cleared.
                code.append(",[F,[[-F+B]+F-]+++++++[B]-F[F]B.+[-B+]F[F]B.[[-]B],]".replace("F", forth)
                        .replace("B", back));
            }
        }
        byte[] lengths = new byte[2 * 100 + 1];
        for (int i = 0; i < 200; i++) {
            lengths[i] = (byte) (1 + i / 2);
        }
        byte[] input = new String(lengths, ISO_8859_1).repeat(8).getBytes(ISO_8859_1);

        assertEquals(0, compare(Effort.either(Toolchain.TCC, Toolchain.CLANG_WITH_SANITIZERS), code.toString(),
                Dialect.BRAINFUCK.withCellBits(bits), input, Limits.DEFAULT));
    }

    @ParameterizedTest
    @EnumSource(names = {"TCC", "GCC_WITH_SANITIZERS", "ISO_C_ONLY"})
    void aLongTapeKeepsItsCellsAsItGrowsBothWays(Toolchain toolchain) throws Exception {
        String code = "+>,[[->+<]+>-]<[<]<,[[-<+>]+<-]>[>]>[>]<+++++.<.>>Y[-<<+[>+]]";

        assertEquals(3, compare(toolchain, code, Dialect.BRAINFUCK.withForks(true).withCellBits(32)
                .withInputFormat(Format.DECIMAL), "300000 200000".getBytes(UTF_8),
                Limits.DEFAULT.withMaxMemory(8 << 20)));
    }

    /** Returns the exit status. */
    private int compare(Toolchain toolchain, String code, Dialect dialect, byte[] input, Limits limits)
            throws Exception {
        Finished finished = Toolchain.run(toolchain.build(unit(code, dialect, limits), folder), input);
        assertEquals(ordered(code, dialect, input, limits), withoutHint(finished),
                () -> new RandomPrograms.Case(code, dialect, input) + " under " + limits);
        return finished.status();
    }

    private static TranslationUnit unit(String code, Dialect dialect, Limits limits) {
        return new TranslationUnit(Source.of("test", code), dialect, settings(limits));
    }

    private static TranslationUnit.Settings settings(Limits limits) {
        return new TranslationUnit.Settings("test", limits, false);
    }

    private static Finished ordered(String code, Dialect dialect, byte[] input, Limits limits) {
        // With a limit on steps and a final tape it runs nothing ahead, so it starts only the serial run's threads.
        Result result = Program.compile(code, dialect).run(input, RunOptions.DEFAULT.withSchedule(Schedule.ORDERED)
                .withLimits(code.contains("Y") ? limits.withMaxSteps(Long.MAX_VALUE) : limits).withFinalTape());
        int status = switch (result.ending()) {
            case COMPLETED -> 0;
            case THREAD_LIMIT, MEMORY_LIMIT -> 3;
            default -> 1;
        };
        return new Finished(status, HexFormat.of().formatHex(result.output()), result.failure().map(failure ->
                "test:" + failure.position().orElseThrow() + ": error: " + failure.getMessage()
                        + (result.threadsStarted() > 1 ? ", in thread " + failure.thread().getAsLong() : "") + "\n")
                .orElse(""));
    }

    private static Finished withoutHint(Finished finished) {
        return new Finished(finished.status(), finished.output(), finished.errors().replaceFirst("  hint: .*\n$", ""));
    }

    private static String withComments(String code, SplittableRandom random) {
        StringBuilder text = new StringBuilder();
        code.chars().forEach(command -> text.append(random.nextInt(12) > 0 ? ""
                : COMMENTS.get(random.nextInt(COMMENTS.size()))).append((char) command));
        return text.toString();
    }
}
