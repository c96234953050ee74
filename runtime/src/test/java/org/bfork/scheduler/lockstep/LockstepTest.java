package org.bfork.scheduler.lockstep;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.bfork.Program;
import org.bfork.format.ReadResult;
import org.bfork.limits.Capacity;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.TapeImage;
import org.bfork.reference.BusyThreads;
import org.bfork.reference.Effort;
import org.bfork.reference.PlainLockstep;
import org.bfork.reference.RandomPrograms;
import org.bfork.scheduler.StopHandler;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.tiers.CodeCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Threads that run ahead give the results of one command at a time, and take few single turns. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LockstepTest {
    private static final long MOST_STEPS = 40_000;
    private static final RunOptions LOCKSTEP = RunOptions.DEFAULT.withSchedule(Schedule.LOCKSTEP).withStepCount();
    private static final Set<Note.Kind> ALL_NOTES = Set.of(Note.Kind.values());
    private static final String LONG_WORK = "-[>-[>-[-]<-]<-]";

    @ParameterizedTest
    @EnumSource(names = {"INTERPRETER", "BYTECODE", "NATIVE"})
    void aRunEndsAsThePlainOneDoes(Engine engine) {
        int programs = Integer.getInteger("programs", Effort.either(40, 500));
        Set<Ending> endings = EnumSet.noneOf(Ending.class);
        for (long seed = engine.ordinal(); seed < 3L * programs; seed += 3) {
            RandomPrograms.Case sample = BusyThreads.generate(seed);
            Limits limits = BusyThreads.limits(seed, MOST_STEPS);
            endings.add(compare(sample, LOCKSTEP.withEngine(engine).withLimits(limits).withFinalTape(), seed));
        }
        assertTrue(endings.containsAll(Set.of(Ending.COMPLETED, Ending.STEP_LIMIT, Ending.THREAD_LIMIT)), "" + endings);
    }

    /** Each limit falls on another move of a thread that walks, beside one that has left a trail of zeros. */
    @Test
    void theMemoryLimitCountsEveryCellThatAThreadHasVisited() {
        String trail = ">>>-[[->+<]>-]" + "<".repeat(250) + "+[-+]";
        RandomPrograms.Case sample = new RandomPrograms.Case("Y[" + trail + "]+[>-[-]+]",
                Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP), new byte[0]);
        for (long bytes = 1_500; bytes < 1_900; bytes += 57) {
            assertEquals(Ending.MEMORY_LIMIT, compare(sample,
                    LOCKSTEP.withLimits(Limits.DEFAULT.withMaxMemory(bytes)).withFinalTape(), bytes));
        }
    }

    @Test
    void threadsThatComputeTakeFewTurns() {
        Lockstep lockstep = start("YYY[-]>>" + LONG_WORK + "." + LONG_WORK, new AtomicLong());
        long calls = runToEnd(lockstep);

        assertTrue(lockstep.steps() > 8 * 2 * 3 * 255 * 255 * 255, lockstep.steps() + " steps");
        assertTrue(calls < 20_000, calls + " turns");
    }

    @ParameterizedTest
    @CsvSource({"YYYYYYYYYY+++., 0", "YYYY[-]-[.-.-.+.], 0.01"})
    void threadsThatDoLittleBetweenEventsSeldomRunAhead(String code, double mostSlicesPerStep) {
        AtomicLong slices = new AtomicLong();
        Lockstep lockstep = start(code, slices);
        runToEnd(lockstep);

        assertTrue(slices.get() <= mostSlicesPerStep * lockstep.steps(), slices + " slices");
    }

    private static Ending compare(RandomPrograms.Case sample, RunOptions options, long seed) {
        List<Note> expectedNotes = new ArrayList<>();
        PlainLockstep plain = new PlainLockstep(sample, options.withNotes(ALL_NOTES, expectedNotes::add));
        Tape firstTape = plain.threads.getFirst().state().tape;
        Optional<RunException> failure = Optional.empty();
        try {
            while (!plain.threads.isEmpty()) {
                plain.round((_, turn) -> turn.run());
            }
        } catch (RunException e) {
            failure = Optional.of(e);
        }
        List<Note> notes = new ArrayList<>();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Result result = Program.compile(Source.of("test", sample.code()), sample.dialect()).run(
                new ByteArrayInputStream(sample.input()), out, options.withNotes(ALL_NOTES, notes::add));
        TapeImage tape = result.finalTape().orElseThrow();

        assertEquals(List.of(describe(failure), plain.output.toString(ISO_8859_1), expectedNotes, plain.steps(),
                        plain.ledger.started(), plain.ledger.peak(), firstTape.pointer(),
                        cells(firstTape::cell, sample)),
                List.of(describe(result.failure()), out.toString(ISO_8859_1), notes, result.steps().orElseThrow(),
                        result.threadsStarted(), result.peakThreads(), tape.pointer(), cells(tape::cell, sample)),
                seed + ": " + sample + " under " + options.limits());
        return result.ending();
    }

    private static List<Long> cells(LongUnaryOperator tape, RandomPrograms.Case sample) {
        return LongStream.range(0, Math.min(16, sample.dialect().tapeSize())).map(tape).boxed().toList();
    }

    private static String describe(Optional<RunException> failure) {
        // A run on streams names no place for the limit on output.
        return failure.map(cause -> cause.ending() == Ending.OUTPUT_LIMIT ? "too much output"
                : cause.getMessage() + " at " + cause.position() + " in " + cause.thread()).orElse("");
    }

    private static long runToEnd(Lockstep lockstep) {
        LockstepIo nowhere = new LockstepIo() {
            @Override
            public ReadResult read() {
                return ReadResult.Nothing.END;
            }

            @Override
            public void write(LockstepThread thread, byte value) {
                // Only the turns matter.
            }

            @Override
            public void report(Runnable event) {
                event.run();
            }
        };
        long calls = 0;
        for (; !lockstep.isDone(); calls++) {
            lockstep.advance(nowhere);
        }
        return calls;
    }

    private static Lockstep start(String code, AtomicLong slices) {
        Dialect dialect = Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP);
        Commands commands = Parser.parse(Source.of("test", code), dialect);
        Executor real = new CodeCache(commands).executor(Engine.AUTO, Metering.STEPS);
        Executor counted = new Executor() {
            @Override
            public Stop run(ThreadState state, MemoryBudget budget) {
                slices.incrementAndGet();
                return real.run(state, budget);
            }

            @Override
            public Engine engine() {
                return real.engine();
            }
        };
        return new Lockstep(commands, counted, new StopHandler(commands, RunOptions.DEFAULT),
                Capacity.of(Limits.DEFAULT), Long.MAX_VALUE, LockstepThread.rootOfTree(new ThreadState(dialect)));
    }
}
