package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Executor;
import org.bfork.machine.Fuel;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No slice does more work than its fuel pays for. The work is a strided loop along the tape, which no optimiser can
 * skip.
 */
class FuelTest {
    private static final Backends INTERPRETING = new Backends(new InterpreterBackend(), null, null, false);
    private static final int FUEL = 200;
    private static final int TRAIL = 200_000;
    /** For long loops, of which a slice may run only a few iterations. */
    private static final int SHORT_TRAIL = 5_000;
    private static final int MARGIN = 3_000;
    private static final Dialect SATURATING = Dialect.BRAINFORK.withTapeEdge(TapeEdge.GROW);
    private static final List<Dialect> DIALECTS =
            List.of(Dialect.BRAINFUCK, Dialect.BRAINFUCK.withCellBits(32), SATURATING);

    private final MemoryBudget budget = new Ledger(Capacity.of(Limits.DEFAULT));

    static List<Contender> contenders() {
        return Contender.sample(Contender.available());
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void scansAndSweepsPayForTheirDistance(Contender contender) {
        for (Dialect dialect : DIALECTS) {
            for (String loop : List.of("[<]", "[<<]", "[<<<<<]", "[-<]", "[+<]", "[[-]<]", "[[->+<]<]")) {
                long cells = longestSlice(contender, loop, dialect);

                assertTrue(cells <= 2L * FUEL * Fuel.BYTES, cells + " cells for " + loop + " in " + dialect);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aScanForAnotherValueThanZeroPaysAndGoesOnWhereItLeft(Contender contender) {
        String mark = ">".repeat(MARGIN) + "+" + "<".repeat(MARGIN);

        long cells = longestSlice(contender, mark, "-[+<-]", Dialect.BRAINFUCK, TRAIL);

        assertTrue(cells <= 2L * FUEL * Fuel.BYTES, cells + " cells");
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aWalkThatLeavesInMidIterationHasPaidForItsDistance(Contender contender) {
        Executor executor = contender.executor(parse(">++>,[>,]<.[-[.[-]]<]", Dialect.BRAINFUCK), Metering.NONE);
        ThreadState state = new ThreadState(Dialect.BRAINFUCK);
        readTrail(executor, state, MARGIN, 1);
        state.fuel = Integer.MAX_VALUE;

        assertEquals(Stop.OUTPUT_FULL, executor.run(state, budget));

        assertEquals(1, state.tape.pointer());
        assertTrue(Integer.MAX_VALUE - state.fuel >= MARGIN / Fuel.CELLS, state.fuel + " left");
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aIterationPaysForTheLengthOfItsBody(Contender contender) {
        int additions = 500;
        for (Dialect dialect : DIALECTS) {
            String loop = "[" + ">+".repeat(additions) + "<".repeat(additions) + "<]";

            long iterations = longestSlice(contender, "", loop, dialect, SHORT_TRAIL);

            assertTrue(iterations <= 2 + FUEL / Fuel.forOperations(additions), iterations + " passes in " + dialect);
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aLoopThatIsSolvedInEachIterationPaysForItsTargets(Contender contender) {
        int targets = 300;
        String loop = "[[-" + ">+".repeat(targets) + "<".repeat(targets) + "]<]";

        long iterations = longestSlice(contender, "", loop, Dialect.BRAINFUCK, SHORT_TRAIL);

        assertTrue(iterations <= 2 + FUEL / Fuel.forOperations(targets), iterations + " passes");
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void aIterationPaysForTheLoopsThatItSkips(Contender contender) {
        int loops = 500;
        String loop = "[[-]" + ">[.>]>[.<]<<".repeat(loops / 2) + "<]";

        long iterations = longestSlice(contender, "", loop, Dialect.BRAINFUCK, SHORT_TRAIL);

        assertTrue(iterations <= 2 + FUEL / Fuel.forOperations(loops), iterations + " passes");
    }

    @Test
    void theStepperPaysForTheCommandsOfALoopThatItSolves() {
        int commandsInBody = 20_000;
        Commands commands = parse("+[>+[-" + "><".repeat(commandsInBody / 2) + "]>+<<]", Dialect.BRAINFUCK);
        TieringPolicy never = new TieringPolicy(Long.MAX_VALUE / 2, 0, 1, TieringPolicy.LAZY.baseline(),
                new LongRuns(0, 0), Runnable::run);
        ThreadState state = new ThreadState(commands.dialect());
        state.fuel = 5L * commandsInBody;

        new TieredExecutor(new Tiers(commands, Metering.NONE, INTERPRETING, never)).run(state, budget);

        long iterations = state.tape.cell(2);
        assertTrue(iterations >= 1 && iterations <= 5L * Fuel.CELLS, iterations + " passes");
    }

    @Test
    void aForkPaysForItsCopy() {
        ThreadState state = new ThreadState(Dialect.BRAINFUCK);
        state.cover(0, TRAIL, false, budget);
        state.fuel = 0;

        state.fork();

        assertEquals(-TRAIL / Fuel.BYTES, state.fuel);
    }

    private long longestSlice(Contender contender, String loop, Dialect dialect) {
        return longestSlice(contender, "", loop, dialect, TRAIL);
    }

    /** Runs a loop from the right end of a trail of 9s to its left, and returns the most cells that a slice moved. */
    private long longestSlice(Contender contender, String setUp, String loop, Dialect dialect, int trail) {
        String layTrail = ">".repeat(MARGIN + 1) + ",[>,]" + ">".repeat(MARGIN) + "+" + "<".repeat(MARGIN + 1);
        Commands commands = parse(setUp + layTrail + "." + loop, dialect);
        Executor executor = contender.executor(commands, Metering.NONE);
        ThreadState state = new ThreadState(dialect);
        readTrail(executor, state, trail, 9);

        long longest = 0;
        long leftmost = state.tape.pointer();
        for (Stop stop = Stop.SLICE; stop != Stop.DONE; ) {
            state.fuel = FUEL;
            // A slice that starts in the middle of an iteration would be charged with the iterations before it.
            boolean startsLeftmost = state.tape.pointer() == leftmost;
            stop = executor.run(state, budget);
            longest = startsLeftmost ? Math.max(longest, leftmost - state.tape.pointer()) : longest;
            leftmost = Math.min(leftmost, state.tape.pointer());
        }
        assertTrue(MARGIN - state.tape.pointer() < 5 && state.tape.pointer() <= MARGIN, "it ended off the trail's end");
        return longest;
    }

    /** Runs a program past its first output, on an input of so many equal bytes and a 0. */
    private void readTrail(Executor executor, ThreadState state, int length, int value) {
        executor.open(() -> { });
        byte[] input = new byte[length + 1];
        Arrays.fill(input, 0, length, (byte) value);
        state.input.set(input, 0, input.length);
        state.fuel = Integer.MAX_VALUE;
        assertEquals(Stop.OUTPUT_FULL, executor.run(state, budget));
        state.pc++;
    }

    private static Commands parse(String code, Dialect dialect) {
        return Parser.parse(Source.of("test", code), dialect);
    }
}
