package org.bfork.stress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.engine.Backend;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.passes.CompileScope;
import org.bfork.ir.passes.Optimiser;
import org.bfork.machine.Metering;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.platform.Backends;
import org.bfork.reference.Effort;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * What the limits promise, on {@link HostilePrograms} in random dialects. Nothing is timed here: the benchmark does
 * that. {@code -Dhostile=N} makes a longer run.
 */
class HostileProgramsTest extends StressTest {
    private static final int PROGRAMS = Integer.getInteger("hostile", Effort.either(6, 48));
    private static final long STEPS = 300_000;
    private static final int ROWS = 1 << 17;
    private static final byte[] INPUT = "d".repeat(300).getBytes(StandardCharsets.US_ASCII);
    /** All that compiling allocates, garbage included, so it bounds the work as well as the memory. */
    private static final long FIXED_BYTES = 64L << 20;
    private static final long BYTES_PER_ROW = 2_500;
    private static final long BYTES_PER_ROW_OF_BYTECODE = 5_000;

    @Test
    @Tag("slow")
    void compilingTakesMemoryInProportionToTheCodeThatItCovers() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (long seed : seeds()) {
            Commands commands = parse(seed, 400_000);
            CompileBudget budget = new CompileBudget(ROWS);
            long rows = Math.min(commands.size(), ROWS);
            long start = threads.getCurrentThreadAllocatedBytes();
            List<Op> routines = optimiseWithoutVerifier(commands, budget);
            long optimising = threads.getCurrentThreadAllocatedBytes() - start;
            for (Backend backend : backends()) {
                long before = threads.getCurrentThreadAllocatedBytes();

                Engine engine = backend.compile(routines, commands.dialect(), Metering.NONE, budget).engine();

                long bytes = optimising + threads.getCurrentThreadAllocatedBytes() - before;
                long perRow = engine == Engine.BYTECODE ? BYTES_PER_ROW_OF_BYTECODE : BYTES_PER_ROW;
                assertTrue(bytes <= FIXED_BYTES + perRow * rows, "seed " + seed + ": " + bytes + " bytes, " + engine);
            }
        }
    }

    @Test
    void compilingCanBeCancelled() {
        Commands commands = parse(0, 1_000);
        CompileBudget budget = new CompileBudget(ROWS);
        List<Op> routines = Optimiser.optimise(commands, CompileScope.EVERYTHING, Metering.NONE, budget);

        budget.cancel();

        assertThrows(CancellationException.class,
                () -> Optimiser.optimise(commands, CompileScope.EVERYTHING, Metering.NONE, budget));
        for (Backend backend : backends()) {
            assertThrows(CancellationException.class,
                    () -> backend.compile(routines, commands.dialect(), Metering.NONE, budget));
        }
    }

    @Test
    void everyRunEndsWithinItsLimitsAndAllEnginesGiveOneVerdict() {
        Set<Ending> endings = EnumSet.noneOf(Ending.class);
        for (long seed : seeds()) {
            SplittableRandom random = new SplittableRandom(~seed);
            Program program = compile(HostilePrograms.generate(seed, 20_000), dialect(seed));
            Limits limits = Limits.DEFAULT.withMaxThreads(1L << random.nextInt(2, 12))
                    .withMaxMemory(random.nextLong(20_000, 400_000)).withMaxOutput(random.nextInt(1, 5_000));
            // A timeout leaves nothing to compare, so each program also runs up to a number of steps.
            compareVerdicts(program, limits.withMaxSteps(STEPS), seed, endings);
            compareVerdicts(program, limits.withTimeout(Duration.ofMillis(40)), seed, endings);
        }
        assertTrue(endings.containsAll(List.of(Ending.TIMEOUT, Ending.STEP_LIMIT)) && endings.size() > 4,
                "too few limits were met: " + endings);
    }

    private static void compareVerdicts(Program program, Limits limits, long seed, Set<Ending> endings) {
        RunOptions options = RunOptions.DEFAULT.withLimits(limits);
        List<Result> comparable = new ArrayList<>();
        for (Engine engine : Stream.concat(Stream.of(Engine.AUTO), EVERY_ENGINE.stream()).toList()) {
            comparable.add(runWithin(program, options.withSchedule(Schedule.ORDERED).withEngine(engine), seed));
        }
        for (Schedule schedule : List.of(Schedule.PARALLEL, Schedule.LOCKSTEP)) {
            Result other = runWithin(program, options.withSchedule(schedule), seed);
            if (!program.source().text().contains("Y")) {
                comparable.add(other);
            }
        }
        comparable.forEach(result -> endings.add(result.ending()));
        comparable.removeIf(result -> result.ending() == Ending.TIMEOUT);
        for (Result result : comparable) {
            assertEquals(verdict(comparable.getFirst()), verdict(result), "seed " + seed + " under " + limits);
        }
    }

    private static Result runWithin(Program program, RunOptions options, long seed) {
        Result result = program.run(INPUT, options);
        String what = "seed " + seed + " under " + options + ": " + result;
        assertTrue(result.peakThreads() <= options.limits().maxThreads(), what);
        assertTrue(result.output().length <= options.limits().maxOutput().getAsLong(), what);
        assertFalse(result.toString().contains("Java heap"), what);
        assertEquals(0, result.undeliveredBytes(), what);
        return result;
    }

    private static List<Object> verdict(Result result) {
        return List.of(result.toString(), text(result), result.steps(),
                result.failure().map(failure -> List.of(failure.position(), failure.thread())));
    }

    private static List<Backend> backends() {
        return EVERY_ENGINE.stream().map(engine -> Backends.of(engine).first()).toList();
    }

    /** What the verifier allocates is no part of a real compilation. */
    private static List<Op> optimiseWithoutVerifier(Commands commands, CompileBudget budget) {
        ClassLoader loader = Optimiser.class.getClassLoader();
        loader.setClassAssertionStatus(Optimiser.class.getName(), false);
        try {
            return Optimiser.optimise(commands, CompileScope.EVERYTHING, Metering.NONE, budget);
        } finally {
            loader.setClassAssertionStatus(Optimiser.class.getName(), true);
        }
    }

    private static Commands parse(long seed, int commands) {
        return Parser.parse(Source.of("hostile", HostilePrograms.generate(seed, commands)), dialect(seed));
    }

    private static Dialect dialect(long seed) {
        SplittableRandom random = new SplittableRandom(seed).split();
        return Dialect.BRAINFORK.withCellBits(8 << random.nextInt(4))
                .withCellOverflow(random.nextBoolean() ? CellOverflow.WRAP : oneOf(CellOverflow.values(), random))
                .withTapeEdge(random.nextBoolean() ? TapeEdge.GROW : oneOf(TapeEdge.values(), random))
                .withTapeSize(1L << random.nextInt(8, 24));
    }

    private static <T> T oneOf(T[] choices, SplittableRandom random) {
        return choices[random.nextInt(choices.length)];
    }

    private static long[] seeds() {
        long first = Long.getLong(ReproducibleRunsTest.SEED_PROPERTY, 0);
        return LongStream.range(first, first + PROGRAMS).toArray();
    }
}
