package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.machine.Stepper;
import org.bfork.machine.ThreadState;
import org.bfork.machine.WatchedCells;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * After every slice of metered code, a thread is where the stepper is after as many steps, with the same iterations and
 * no watched cell changed. {@code -Dprograms=N} makes a longer run.
 */
class MeteringTest {
    private static final int PROGRAMS = Integer.getInteger("programs", Effort.either(20, 150));
    private static final long STEPS = 40_000;
    private static final int[] FUELS = {1, 30, 1_000, 1 << 16};

    @ParameterizedTest
    @EnumSource(names = {"STEPS", "ITERATIONS", "CHANGES"})
    void meteredCodeKeepsStepWithTheStepper(Metering metering) {
        SplittableRandom random = new SplittableRandom(metering.name().length() + 1221);
        long stepsInSlices = 0;
        for (int i = 0; i < PROGRAMS; i++) {
            RandomPrograms.Case given = RandomPrograms.generate(random.nextLong(), 0);
            for (Contender contender : Contender.available()) {
                Pair pair = new Pair(given, contender, metering, random);
                stepsInSlices += pair.run(random);
            }
        }
        assertTrue(stepsInSlices > 1_000L * PROGRAMS, "the slices took only " + stepsInSlices + " steps");
    }

    /** A thread that an executor runs, and its twin on the stepper. */
    private static final class Pair {
        private final Ledger budget = new Ledger(Capacity.of(Limits.DEFAULT));
        private final String name;
        private final Executor executor;
        private final Stepper stepper;
        private final long[] watched;
        private final ThreadState fast;
        private final ThreadState slow;

        Pair(RandomPrograms.Case given, Contender contender, Metering metering, SplittableRandom random) {
            // The stepper alone encodes nothing, so only bytes can be compared.
            Dialect dialect = given.dialect().withInputFormat(Format.BYTES).withOutputFormat(Format.BYTES);
            Commands commands = Parser.parse(Source.of("test", given.code()), dialect);
            this.watched = metering == Metering.CHANGES ? random.longs(2, -2, 14).toArray() : new long[0];
            this.name = contender + " watching " + Arrays.toString(watched) + " on " + given;
            this.executor = contender.executor(commands, metering);
            this.stepper = new Stepper(commands);
            this.fast = thread(commands, given, metering);
            this.slow = thread(commands, given, metering);
            fast.watched = metering == Metering.CHANGES ? new WatchedCells(watched) : null;
            executor.open(() -> { });
        }

        /** Returns the steps that the executor has taken. */
        long run(SplittableRandom random) {
            long taken = 0;
            long slices = 0;
            do {
                long lent = random.nextBoolean() ? STEPS : random.nextLong(STEPS / 10);
                fast.stepsLeft = lent;
                fast.fuel = FUELS[random.nextInt(FUELS.length)];
                executor.run(fast, budget);
                assertTrue(fast.stepsLeft >= 0 && fast.stepsLeft <= lent, name);
                follow(lent - fast.stepsLeft);
                taken += lent - fast.stepsLeft;
                fast.stepsLeft = 1;
            } while (taken + ++slices * 100 < STEPS && stepper.step(fast, budget) == null
                    && stepper.step(slow, budget) == null);
            return taken;
        }

        private void follow(long steps) {
            long[] before = LongStream.of(watched).map(slow.tape::cell).toArray();
            for (long step = 0; step < steps; step++) {
                assertNull(stepper.step(slow, budget), name);
                for (int i = 0; i < watched.length; i++) {
                    assertEquals(before[i], slow.tape.cell(watched[i]), name);
                }
            }
            assertEquals(slow.pc, fast.pc, name);
            assertEquals(slow.tape.pointer(), fast.tape.pointer(), name);
            assertEquals(slow.output.position, fast.output.position, name);
            assertArrayEquals(slow.iterations, fast.iterations, name);
            for (long cell = slow.tape.pointer() - 20; cell < slow.tape.pointer() + 20; cell++) {
                assertEquals(slow.tape.cell(cell), fast.tape.cell(cell), name);
            }
        }

        private static ThreadState thread(Commands commands, RandomPrograms.Case given, Metering metering) {
            ThreadState state = new ThreadState(given.dialect());
            state.output.set(new byte[(int) STEPS], 0, (int) STEPS);
            state.input.set(given.input(), 0, given.input().length);
            if (metering == Metering.ITERATIONS) {
                state.iterations = new long[commands.rows()];
            }
            return state;
        }
    }
}
