package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.FREE;
import static org.bfork.stress.Snippets.at;
import static org.bfork.stress.Snippets.chain;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.util.function.LongFunction;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeEdge;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A run fits a limit of exactly what it needs and no less, whatever runs it and whichever threads speculate. */
class SameVerdictTest extends StressTest {
    private static final int THREAD_BYTES = 704;
    private static final Dialect GROWING = Dialect.BRAINFUCK.withForks(true);

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aTapeNeedsItsCellsAndNoSpareRoom(RunOptions options) {
        assertNeedsBytes(THREAD_BYTES + 600_001, compile(">".repeat(600_000) + "+.", GROWING), options);
        assertNeedsBytes(THREAD_BYTES + 4 * (50_000 + 32), compile("<+".repeat(50_000), GROWING.withCellBits(32)),
                options);
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void cellsThatWereOnlyPassedAreNotNeededAnyMore(RunOptions options) {
        String thereAndBack = at(30_000, "+-") + "<".repeat(20_000) + ">".repeat(20_000);

        assertNeedsBytes(THREAD_BYTES + 30_001, compile(repeat(20, thereAndBack), GROWING), options);
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void cellsThatOnlyAnUnusedBranchWouldReachAreNotNeeded(RunOptions options) {
        String unused = at(FREE, ",[" + at(100_000, "+") + "-]");

        assertNeedsBytes(THREAD_BYTES + 32, compile(repeat(5_000, unused), GROWING), options);
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aRingNeedsOnlyTheCellsAroundItsStart(RunOptions options) {
        Dialect ring = GROWING.withTapeEdge(TapeEdge.WRAP).withTapeSize(1_000_000);

        assertNeedsBytes(THREAD_BYTES + 1_000 + 32, compile("<+".repeat(1_000), ring), options);
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void anOrderedTreeNeedsOnePathOfTapes(RunOptions options) {
        // Each child moves on a cell, so it starts far enough from the tape's end not to need more.
        Program tree = compile(at(9_999, "+") + "Y".repeat(8), GROWING);

        assertNeedsBytes(9 * (THREAD_BYTES + 10_000), tree, options);
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void threadsThatWorkAheadTakeNothingFromTheOneInTurn(RunOptions options) {
        for (int limit : new int[] {97, 98}) {
            Keyboard keyboard = new Keyboard();
            Run run = start(fork(ECHO + chain(96, ""), chain(40, "")), keyboard, Reader.eager(),
                    options.withLimits(Limits.DEFAULT.withMaxThreads(limit)));

            eventually("the later chain has done what it can", RuntimeThreads::areAllWaiting);
            keyboard.type("k");

            assertEquals(limit == 98 ? Ending.COMPLETED : Ending.THREAD_LIMIT, run.await().ending());
            assertEquals(limit, run.await().peakThreads());
        }
    }

    private static void assertNeedsBytes(long bytes, Program program, RunOptions options) {
        LongFunction<Ending> under = limit -> program.run(InputStream.nullInputStream(), Reader.eager(),
                options.withLimits(Limits.DEFAULT.withMaxMemory(limit))).ending();

        assertEquals(Ending.COMPLETED, under.apply(bytes));
        assertEquals(Ending.MEMORY_LIMIT, under.apply(bytes - 1));
    }
}
