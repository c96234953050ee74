package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.LEAVE;
import static org.bfork.stress.Snippets.at;
import static org.bfork.stress.Snippets.chain;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.spawn;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.bfork.Program;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeEdge;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each of the four limits ends a run that passes it, and none ends a run that does not. */
class LimitsTest extends StressTest {
    private static final String BOMB = forever(fork(""));

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aForkBombStopsAtTheThreadLimit(RunOptions options) {
        Result result = run(write("before") + BOMB, options, Limits.DEFAULT.withMaxThreads(1000));

        assertEquals(Ending.THREAD_LIMIT, result.ending());
        assertEquals(1000, result.peakThreads());
        assertEquals("before", text(result));
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void theThreadLimitCountsThreadsAliveNotThreadsStarted(RunOptions options) {
        Result result = run(spawn(2000, ""), options, Limits.DEFAULT.withMaxThreads(200)).orThrow();

        assertEquals(2001, result.threadsStarted());
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void anOrderedTreeNeedsNoMoreThreadsThanASerialRun(RunOptions options) {
        Result result = run("Y".repeat(10), options, Limits.DEFAULT.withMaxThreads(14)).orThrow();

        assertEquals(1024, result.threadsStarted());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aForkBombStopsAtTheMemoryLimit(RunOptions options) {
        assertEquals(Ending.MEMORY_LIMIT, run(BOMB, options, Limits.DEFAULT.withMaxMemory(1 << 20)).ending());
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void threadsThatWaitForInputNeedNoStack(RunOptions options) {
        Keyboard keyboard = new Keyboard();
        Run run = start("Y".repeat(10) + ",", keyboard, Reader.eager(),
                options.withLimits(Limits.DEFAULT.withMaxMemory(1 << 20)));

        eventually("all threads wait", RuntimeThreads::areAllWaiting);
        keyboard.type("x".repeat(1024));

        assertEquals(Ending.COMPLETED, run.await().ending());
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void parentsThatWaitForTheirTurnNeedNoStack(RunOptions options) {
        Run run = start(chain(8000, "") + ECHO, new Keyboard(), Reader.eager(),
                options.withLimits(Limits.DEFAULT.withMaxMemory(8 << 20)));

        eventually("all threads wait", RuntimeThreads::areAllWaiting);
        assertTrue(RuntimeThreads.stacks().size() < 1000);
        run.cancel();

        assertEquals(Ending.CANCELLED, run.await().ending());
        assertEquals(8001, run.await().peakThreads());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void tapesThatGrowStopAtTheMemoryLimit(RunOptions options) {
        Program program = compile("YYY+[>+]", Dialect.BRAINFUCK.withForks(true));

        Result result = program.run(NO_INPUT, options.withLimits(Limits.DEFAULT.withMaxMemory(1 << 20)));

        assertEquals(Ending.MEMORY_LIMIT, result.ending());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void collectedOutputStopsAtTheMemoryLimit(RunOptions options) {
        Result result = run("YY>>+[.]", options, Limits.DEFAULT.withMaxMemory(2 << 20));

        assertEquals(Ending.MEMORY_LIMIT, result.ending());
        assertTrue(result.output().length <= 2 << 20);
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void threadsThatEndGiveTheirMemoryBack(RunOptions options) {
        Reader reader = Reader.eager();
        String code = spawn(4000, at(2000, "+")) + write("a line that needs a buffer\n");

        start(code, new Keyboard(), reader, options.withLimits(Limits.DEFAULT.withMaxMemory(4 << 20)))
                .await().orThrow();

        assertEquals(4001, reader.text().lines().count());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void outputStopsAfterExactlyTheLimit(RunOptions options) {
        for (int limit : new int[] {0, 1, 65_536, 300_001}) {
            Result result = run("YYY>>+[.]", options, Limits.DEFAULT.withMaxOutput(limit));

            assertEquals(Ending.OUTPUT_LIMIT, result.ending());
            assertEquals(limit, result.output().length);
        }
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void outputOfExactlyTheLimitIsNoFault(RunOptions options) {
        String code = tree(6) + write("ab");

        assertEquals(Ending.COMPLETED, run(code, options, Limits.DEFAULT.withMaxOutput(128)).ending());
        assertEquals(Ending.OUTPUT_LIMIT, run(code, options, Limits.DEFAULT.withMaxOutput(127)).ending());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void noLoopEscapesTheTimeout(RunOptions options) {
        Dialect wrapping = Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP);
        Dialect ring = wrapping.withTapeEdge(TapeEdge.WRAP);
        List<Program> endless = List.of(
                Program.compile("+[]"),
                Program.compile("+[+]"),
                Program.compile("+[<]"),
                Program.compile("+[,]"),
                Program.compile("+[>+<]"),
                Program.compile("YYYYYY+[]"),
                Program.compile(forever(fork(LEAVE))),
                compile("+[--]", wrapping),
                compile("+[-->+<]", wrapping.withCellBits(64)),
                compile("+>+[>]", ring.withTapeSize(2)),
                compile("+>".repeat(1000) + "[<<<]", ring.withTapeSize(1000)));
        RunOptions limited = options.withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(25)));

        for (Program program : endless) {
            assertEquals(Ending.TIMEOUT, program.run(NO_INPUT, limited).ending(), program.source().text());
        }
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void theTimeoutEndsThreadsThatWaitForInput(RunOptions options) {
        RunOptions limited = options.withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(50)));

        assertEquals(Ending.TIMEOUT, start("YYYY,", new Keyboard(), Reader.eager(), limited).await().ending());
    }
}
