package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.chain;
import static org.bfork.stress.Snippets.spawn;
import static org.bfork.stress.Snippets.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import org.bfork.Program;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that start many short threads do not pile them up. */
class CrowdTest extends StressTest {
    private static final int DEPTH = 17;
    private static final int THREADS = 1 << DEPTH;

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void aTree(RunOptions options) {
        assertSmallCrowd("Y".repeat(DEPTH) + ">>" + write("\n"), THREADS, options);
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    @Tag("slow")
    void aTreeWhoseLeavesRead(RunOptions options) {
        assertSmallCrowd("Y".repeat(DEPTH) + ">>" + ECHO, THREADS, options);
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    @Tag("slow")
    void aSpawnerLoop(RunOptions options) {
        assertSmallCrowd(spawn(THREADS, "") + write("\n"), THREADS + 1, options);
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void aChain(RunOptions options) {
        assertSmallCrowd(chain(THREADS, "") + write("\n"), THREADS + 1, options);
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void threadsAheadOfOneThatWaitsForInputStopMultiplying(RunOptions options) {
        Keyboard keyboard = new Keyboard();
        Run run = start("Y".repeat(DEPTH) + ">>" + ECHO, keyboard, Reader.eager(), options);

        eventually("all threads wait", RuntimeThreads::areAllWaiting);
        run.cancel();

        assertTrue(run.await().peakThreads() < THREADS / 20, () -> run.await().peakThreads() + " were alive at once");
    }

    private static void assertSmallCrowd(String code, int threads, RunOptions options) {
        String lines = "\n".repeat(threads);

        Result result = Program.compile(code).run(lines.getBytes(StandardCharsets.US_ASCII), options).orThrow();

        assertEquals(threads, result.threadsStarted());
        assertTrue(lines.equals(text(result)), "a line was lost or doubled");
        assertTrue(result.peakThreads() < threads / 10, result.peakThreads() + " were alive at once");
    }
}
