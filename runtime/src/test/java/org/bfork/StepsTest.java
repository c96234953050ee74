package org.bfork;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Counts that the reference is too slow for, and limits at the edges of what can be counted. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StepsTest {
    private static final byte[] NO_INPUT = {};
    private static final long TOP = (1L << Integer.SIZE) - 1;
    private static final Dialect WIDE = Dialect.BRAINFUCK.withCellBits(Integer.SIZE);

    static Stream<RunOptions> engines() {
        return Stream.of(Engine.values()).filter(engine -> engine != Engine.NATIVE || NativeBackend.obstacle() == null)
                .map(RunOptions.DEFAULT::withEngine);
    }

    @ParameterizedTest
    @CsvSource({"++[-], 9", "'[->+<]', 1", "--<<, 4", "YYY+, 15", "'', 0", "'+#+', 2"})
    void aStepIsOneCommandOfOneThread(String code, long steps) {
        for (Schedule schedule : Schedule.values()) {
            Result result = Program.compile(code, Dialect.BRAINFORK.withDumps(true))
                    .run(NO_INPUT, RunOptions.DEFAULT.withSchedule(schedule).withStepCount());
            assertEquals(OptionalLong.of(steps), result.steps(), schedule.name());
        }
    }

    @ParameterizedTest
    @MethodSource("engines")
    void solvedLoopsCountTheirPasses(RunOptions options) {
        Program nested = Program.compile("+".repeat(100_000) + "[>-[->+<]<-]", WIDE);

        long outerPass = 1 + 2 + (6 * TOP + 1) + 2 + 1;
        assertEquals(OptionalLong.of(100_000 + 100_000 * outerPass + 1),
                nested.run(NO_INPUT, options.withStepCount()).steps());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void aLimitFallsInsideASolvedLoop(RunOptions options) {
        long passes = 3_000_000_000L;
        Result result = Program.compile("-[->+<]", WIDE).run(NO_INPUT,
                options.withLimits(Limits.DEFAULT.withMaxSteps(1 + 6 * passes + 3)).withFinalTape());

        assertEquals("1:5", result.failure().flatMap(RunException::position).orElseThrow().toString());
        assertEquals(TOP - passes - 1, result.finalTape().orElseThrow().cell(0));
        assertEquals(passes, result.finalTape().orElseThrow().cell(1));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void moreStepsThanALongHoldsEndOnlyARunThatCounts(RunOptions options) {
        Program program = Program.compile("-[-]", Dialect.BRAINFUCK.withCellBits(Long.SIZE));

        Result counted = program.run(NO_INPUT, options.withStepCount());

        assertEquals(Ending.STEP_LIMIT, counted.ending());
        assertEquals(OptionalLong.of(Long.MAX_VALUE), counted.steps());
        assertEquals(OptionalLong.empty(), program.run(NO_INPUT, options).orThrow().steps());
    }

    @Test
    void aCommandThatFailsNeedsNoStep() {
        RunOptions twoSteps = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxSteps(2));

        assertEquals(Ending.OFF_TAPE, Program.compile("><<", Dialect.SBFI).run(NO_INPUT, twoSteps).ending());
        assertEquals(Ending.STEP_LIMIT, Program.compile("><>", Dialect.SBFI).run(NO_INPUT, twoSteps).ending());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void theLimitOnOutputStopsALoneThreadAtItsCommand(RunOptions options) {
        for (Schedule schedule : Schedule.values()) {
            RunOptions limited = options.withSchedule(schedule).withStepCount()
                    .withLimits(Limits.DEFAULT.withMaxOutput(100_000));
            Program flood = Program.compile("+[.]");
            OptionalLong steps = OptionalLong.of(1 + 3 * 100_000 + 1);

            assertEquals(steps, flood.run(NO_INPUT, limited).steps());
            assertEquals(steps,
                    flood.run(InputStream.nullInputStream(), OutputStream.nullOutputStream(), limited).steps());
        }
    }

    @Test
    void aLimitIsAValueThatTurnsCountingOn() {
        Limits limits = Limits.DEFAULT.withMaxSteps(0);

        assertTrue(RunOptions.DEFAULT.withLimits(limits).countsSteps());
        assertEquals(Set.of(limits, Limits.DEFAULT), new HashSet<>(List.of(limits, Limits.DEFAULT.withMaxSteps(0),
                Limits.DEFAULT)));
        assertThrows(IllegalArgumentException.class, () -> limits.withMaxSteps(-1));
    }
}
