package org.bfork.stress;

import static org.bfork.stress.Snippets.FREE;
import static org.bfork.stress.Snippets.at;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.repeat;
import static org.bfork.stress.Snippets.tree;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongFunction;
import org.bfork.Program;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The limit on steps under each schedule, against the reference, on random programs that fork. */
class StepLimitTest extends StressTest {
    private static final int PROGRAMS = Effort.either(50, 150);
    private static final long STEPS = 10_000;

    @ParameterizedTest
    @MethodSource({ORDERED_IN_EVERY_ENGINE, LOCKSTEP})
    void itFallsOnTheCommandThatTheReferenceStopsAt(RunOptions options) {
        int stopped = 0;
        for (long seed = 0; seed < PROGRAMS; seed++) {
            RandomPrograms.Case given = RandomPrograms.generate(seed, 35);
            String code = "Y".repeat((int) seed % 7) + given.code();
            LongFunction<Optional<Reference.Counted>> reference = limit -> options.schedule() == Schedule.ORDERED
                    ? Reference.serial(code, given.dialect(), given.input(), STEPS, limit)
                    : Reference.lockstep(code, given.dialect(), given.input(), STEPS, limit);
            long all = reference.apply(Long.MAX_VALUE).map(Reference.Counted::steps).orElse(STEPS / 8);
            long limit = seed % 5 == 0 ? all : new Random(seed).nextLong(all + 1);
            Optional<Reference.Counted> expected = reference.apply(limit);
            if (expected.isPresent()) {
                List<Note> notes = new ArrayList<>();
                Result result = compile(code, given.dialect()).run(given.input(), options
                        .withNotes(EnumSet.allOf(Note.Kind.class), notes::add)
                        .withLimits(Limits.DEFAULT.withMaxSteps(limit)));
                assertEquals(expected.get(), Reference.Counted.of(result, notes), "seed " + seed);
                stopped += result.ending() == Ending.STEP_LIMIT ? 1 : 0;
            }
        }
        assertTrue(stopped > PROGRAMS / 2, stopped + " runs were stopped");
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void threadsOnAllCoresTakeExactlyTheStepsThatThereAre(RunOptions options) {
        String code = tree(Effort.either(3, 5)) + ">>-[>-[>+.<-]<-]";
        Program program = compile(code, Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP));
        long all = program.run(NO_INPUT, RunOptions.DEFAULT.withSchedule(Schedule.LOCKSTEP).withStepCount())
                .steps().orElseThrow();

        assertEquals(OptionalLong.of(all), program.run(NO_INPUT, options.withStepCount()).steps());
        for (long limit : new long[] {all, all - 1, all / 2}) {
            Result result = program.run(NO_INPUT, options.withLimits(Limits.DEFAULT.withMaxSteps(limit)));
            assertEquals(limit == all ? Ending.COMPLETED : Ending.STEP_LIMIT, result.ending());
            assertEquals(OptionalLong.of(limit), result.steps());
        }
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void aRunThatEndsAtTheOutputLimitTakesTheSameStepsEveryTime(RunOptions options) {
        // The child computes for long enough that its parent floods ahead of its turn.
        Program program = compile(fork(repeat(4_000_000, at(FREE, "+[>]<-")), at(FREE, "+[.]")),
                Dialect.BRAINFUCK.withForks(true));
        for (long limit : new long[] {10, 100_000}) {
            RunOptions limited = options.withStepCount().withLimits(Limits.DEFAULT.withMaxOutput(limit));
            // A run that keeps its tape never speculates.
            Result serial = program.run(NO_INPUT, limited.withFinalTape());
            assertEquals(Ending.OUTPUT_LIMIT, serial.ending());
            for (int i = 0; i < 3; i++) {
                assertEquals(serial.steps(), program.run(NO_INPUT, limited).steps());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void workingAheadChangesNothingThatCanBeSeen(RunOptions options) {
        // The leaves are long enough to be shared among workers, and end with a note and a newline that take no step.
        String code = tree(4) + ">>>>>++++++++[>++++++++[>++++++++[>+.<-]<-]<-]-";
        Program program = compile(code, Dialect.BRAINFORK.withFinalNewline(true));
        long all = program.run(NO_INPUT, options.withStepCount()).steps().orElseThrow();
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            long limit = i < 4 ? all - i : random.nextLong(all);
            List<Note> notes = new ArrayList<>();
            Result result = program.run(NO_INPUT, options.withLimits(Limits.DEFAULT.withMaxSteps(limit))
                    .withNotes(EnumSet.allOf(Note.Kind.class), notes::add));
            assertEquals(Reference.serial(code, program.dialect(), NO_INPUT, 2 * all, limit).orElseThrow(),
                    Reference.Counted.of(result, notes), "limit " + limit);
        }
    }
}
