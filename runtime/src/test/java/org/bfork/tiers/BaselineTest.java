package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.atomic.AtomicLong;
import org.bfork.engine.BaselineBackend;
import org.bfork.engine.BaselineCode;
import org.bfork.engine.LoopCounters;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What gets baseline code, and when a thread moves on from it. Fuel and visits are counted, in the place of time. */
class BaselineTest {
    private static final int SEGMENT_ROWS = 1 << TieringPolicy.LAZY.baseline().segmentBits();
    private static final String SCANS = ">+>+>+><[<]>[>]<[-<]";

    private final Ledger budget = new Ledger(Capacity.of(Limits.DEFAULT));
    private final AtomicLong baselineVisits = new AtomicLong();
    private final AtomicLong optimisedVisits = new AtomicLong();
    private BaselineBackend baseline = new Probe(new NativeBackend(true), baselineVisits);
    private Tiers tiers;
    private ThreadState state;

    @BeforeEach
    void needsMachineCode() {
        assumeTrue(NativeBackend.obstacle() == null);
    }

    @Test
    void denseCodeOfFewIterationsRunsInBaselineCodeAndIsNotOptimised() {
        load("+".repeat(100) + "[>" + SCANS.repeat(1_000) + "<-]", Dialect.BRAINFUCK);
        int segments = tiers.commands.rows() / SEGMENT_ROWS + 1;

        long fuel = runToEnd();

        assertEquals(0, optimisedVisits.get());
        // A scan that lies across two segments goes to and fro a few times.
        assertTrue(baselineVisits.get() <= 100L * 4 * segments, baselineVisits + " visits");
        // Cold code takes a unit for each row that it runs, which is over 30 for each of these statements.
        assertTrue(fuel < 100 * 1_000 * 20, fuel + " units of fuel");
    }

    @Test
    void codeThatRunsOnceIsNotCompiled() {
        load(">+>-<".repeat(20_000), Dialect.BRAINFUCK);

        runToEnd();

        assertNull(tiers.baseline().entryAt(0));
        assertEquals(0, baselineVisits.get());
    }

    @Test
    void aLoopThatHasNeverRunIsLeftOutUntilItDoes() {
        String late = "[-" + ">>>>+[[-]]<<<<".repeat(100) + "]";
        String filler = ">>+>-<<<".repeat(100);
        // The late loop has its counter from the cell before, which is 0 throughout the first round.
        load("++[>" + "+".repeat(100) + "[>[->+>+<<]>>[-<<+>>]<" + late + filler + "<<-]>+<<-]", Dialect.BRAINFUCK);
        int lateRow = tiers.commands.rowOf(tiers.commands.source().text().indexOf(late));
        while (baselineVisits.get() == 0) {
            runSlice(1_000);
        }
        assertFalse(tiers.baseline().entryAt(lateRow).isComplete());
        assertNull(tiers.baseline().entryAt(lateRow + 1));

        runToEnd();

        assertNotNull(tiers.baseline().entryAt(lateRow + 1));
    }

    @Test
    void aThreadGoesOnFromALoopThatHasBecomeHotToItsOptimisedCode() {
        load("+[>" + SCANS.repeat(20) + "<]", Dialect.BRAINFUCK);
        for (int slice = 0; slice < 20; slice++) {
            runSlice(1 << 15);
        }
        long earlier = baselineVisits.get();

        runSlice(1 << 20);

        assertTrue(earlier > 0 && optimisedVisits.get() > 0);
        assertEquals(earlier, baselineVisits.get());
    }

    @Test
    void aFlatLoopAcrossTwoSegmentsIsStillSolved() {
        String filler = "><".repeat(SEGMENT_ROWS / 2 - 10);
        load("+".repeat(10) + "[>-" + filler + "[->+" + "><".repeat(20) + "<]<-]", Dialect.BRAINFUCK.withCellBits(64));

        runToEnd();

        assertTrue(baselineVisits.get() > 0);
        assertEquals(-10, state.tape.cell(2));
    }

    @Test
    void aSystemThatRefusesTheCodeLeavesItCold() {
        baseline = failingWith(new UnsupportedOperationException());
        load("+".repeat(20) + "[>" + SCANS.repeat(100) + ">>>>>+<<<<<<-]", Dialect.BRAINFUCK);

        runToEnd();

        assertEquals(20, state.tape.cell(6));
    }

    @Test
    void aBugInTheCompilerFailsTheRun() {
        ArithmeticException bug = new ArithmeticException();
        baseline = failingWith(bug);
        load("+".repeat(20) + "[>" + SCANS.repeat(100) + "<-]", Dialect.BRAINFUCK);

        assertSame(bug, assertThrows(IllegalStateException.class, this::runToEnd).getCause());
    }

    private static BaselineBackend failingWith(RuntimeException failure) {
        return new BaselineBackend() {
            @Override
            public boolean needsPreparing() {
                return false;
            }

            @Override
            public BaselineCode compileBaseline(Commands commands, int fromRow, int toRow, Metering metering,
                    LoopCounters counters) {
                throw failure;
            }
        };
    }

    private void load(String code, Dialect dialect) {
        TieringPolicy usual = TieringPolicy.BASELINE_FIRST;
        tiers = new Tiers(Parser.parse(Source.of("test", code), dialect), Metering.NONE,
                new Backends(new Probe(new InterpreterBackend(), optimisedVisits), null, baseline, false),
                new TieringPolicy(usual.firstRows(), 0, usual.pieceRows(), usual.baseline(), usual.longRuns(),
                Runnable::run));
        tiers.open(() -> { });
        state = new ThreadState(dialect);
    }

    private Stop runSlice(int fuel) {
        state.fuel = fuel;
        return new TieredExecutor(tiers).run(state, budget);
    }

    /** Returns the fuel that it has taken. */
    private long runToEnd() {
        assertEquals(Stop.DONE, runSlice(100_000_000));
        return 100_000_000 - state.fuel;
    }
}
