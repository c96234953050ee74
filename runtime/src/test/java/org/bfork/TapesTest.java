package org.bfork;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.TapeEdge;
import org.bfork.model.TapeImage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The tape that a run starts from, and the one that it leaves. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TapesTest {
    private static final byte[] NO_INPUT = {};
    private static final RunOptions KEEPING = RunOptions.DEFAULT.withFinalTape();

    @ParameterizedTest
    @MethodSource("org.bfork.StepsTest#engines")
    @Tag("slow")
    void aLoopAtTheStartRunsOnAStartTapeWhateverHasBeenCompiled(RunOptions options) {
        Program product = Program.compile("[->[->+>+<<]>>[-<<+>>]<<<]>>", Dialect.BRAINFUCK.withCellBits(32));
        assertEquals(0, product.run(NO_INPUT, options.withFinalTape()).finalTape().orElseThrow().cell(2));

        TapeImage tape = product.run(NO_INPUT, options.withFinalTape().withStartTape(TapeImage.of(400_000_000, 7)))
                .finalTape().orElseThrow();

        assertEquals(2, tape.pointer());
        assertEquals(2_800_000_000L, tape.cell(2));
        assertArrayEquals(new long[] {1, 2}, tape.nonzeroCells().toArray());
    }

    @ParameterizedTest
    @EnumSource(Schedule.class)
    void theFinalTapeIsTheFirstThreads(Schedule schedule) {
        TapeImage tape = finalTape("+++>++Y+++++", Dialect.BRAINFORK, KEEPING.withSchedule(schedule));

        assertEquals(List.of(1L, 3L, 5L, 0L), List.of(tape.pointer(), tape.cell(0), tape.cell(1), tape.cell(2)));
    }

    @Test
    void oneRunGoesOnFromAnother() {
        for (Dialect dialect : List.of(Dialect.BRAINFUCK, Dialect.BFI, Dialect.BFI.withTapeSize(1L << 40))) {
            long left = dialect.tapeEdge() == TapeEdge.GROW ? -2 : dialect.tapeSize() - 2;
            TapeImage first = finalTape("+<<++", dialect, KEEPING);
            TapeImage second = finalTape("[->>+<<]+", dialect, KEEPING.withStartTape(first));

            assertEquals(List.of(left, 1L, 3L), List.of(second.pointer(), second.cell(left), second.cell(0)));
            assertArrayEquals(LongStream.of(0, left).sorted().toArray(), second.nonzeroCells().toArray());
            assertEquals(2, first.cell(left));
        }
    }

    @Test
    void valuesAreTakenModuloTheCellSize() {
        RunOptions options = RunOptions.DEFAULT.withStartTape(TapeImage.of(-1, 256 + 'A').withPointer(1));

        assertArrayEquals(new byte[] {'A', -1}, Program.compile(".<.").run(NO_INPUT, options).output());
    }

    @Test
    void aStartTapeMustFitTheDialectAndTheLimit() {
        RunOptions far = RunOptions.DEFAULT.withStartTape(TapeImage.of().withPointer(30_000));
        RunOptions small = far.withLimits(Limits.DEFAULT.withMaxMemory(10_000));
        Program growing = Program.compile("", Dialect.BRAINFUCK);

        assertThrows(IllegalArgumentException.class, () -> Program.compile("").run(NO_INPUT, far));
        assertTrue(growing.run(NO_INPUT, far).orThrow().peakMemory() > 30_000);
        assertEquals(Ending.MEMORY_LIMIT, growing.run(NO_INPUT, small).ending());
        assertEquals(Ending.MEMORY_LIMIT,
                growing.run(InputStream.nullInputStream(), OutputStream.nullOutputStream(), small).ending());
    }

    @Test
    void theClockRunsWhileAStartTapeIsLoaded() {
        long[] ones = new long[200_000];
        Arrays.fill(ones, 1);
        RunOptions options = KEEPING.withStartTape(TapeImage.of(ones));
        for (Dialect dialect : List.of(Dialect.BRAINFUCK, Dialect.BRAINFORK.withTapeSize(ones.length))) {
            Program program = Program.compile("", dialect);
            assertEquals(Optional.of(TapeImage.of(ones)), program.run(NO_INPUT, options).finalTape());

            Result late = program.run(NO_INPUT, options.withLimits(Limits.DEFAULT.withTimeout(Duration.ofNanos(1))));

            assertEquals(Ending.TIMEOUT, late.ending());
            assertEquals(0, late.threadsStarted());
        }
    }

    @Test
    void aResultKeepsNoTapeUnasked() {
        assertEquals(Optional.empty(), Program.compile("+").run(NO_INPUT).finalTape());
    }

    @ParameterizedTest
    @EnumSource(Schedule.class)
    void aRunFitsItsPeakMemoryAndNotMuchLess(Schedule schedule) {
        RunOptions options = RunOptions.DEFAULT.withSchedule(schedule);
        Program wide = Program.compile(">".repeat(20_000) + "+[-]" + "<".repeat(20_000) + "Y");
        long peak = wide.run(NO_INPUT, options).peakMemory();

        assertEquals(Ending.COMPLETED, wide.run(NO_INPUT, withMemory(options, peak)).ending());
        assertEquals(Ending.MEMORY_LIMIT, wide.run(NO_INPUT, withMemory(options, peak / 2)).ending());
    }

    private static RunOptions withMemory(RunOptions options, long bytes) {
        return options.withLimits(Limits.DEFAULT.withMaxMemory(bytes));
    }

    private static TapeImage finalTape(String code, Dialect dialect, RunOptions options) {
        return Program.compile(code, dialect).run(NO_INPUT, options).orThrow().finalTape().orElseThrow();
    }

    @Test
    void tapesAreValues() {
        TapeImage left = Program.compile("+>++<").run(new byte[0], RunOptions.DEFAULT.withFinalTape()).finalTape()
                .orElseThrow();
        assertEquals(TapeImage.of(1, 2, 0), left);
        assertEquals(TapeImage.of(1, 2).hashCode(), left.hashCode());
        assertEquals("TapeImage{pointer=0, cells={0=1, 1=2}}", left.toString());
        for (TapeImage other : List.of(left.withPointer(1), TapeImage.of(1), TapeImage.of(1, 2, 3),
                TapeImage.of(2, 1))) {
            assertNotEquals(left, other);
        }
    }
}
