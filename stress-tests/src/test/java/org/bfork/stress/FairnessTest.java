package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.FREE;
import static org.bfork.stress.Snippets.LEAVE;
import static org.bfork.stress.Snippets.SPIN;
import static org.bfork.stress.Snippets.at;
import static org.bfork.stress.Snippets.chain;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.spawn;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.bfork.stress.Snippets.writeName;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Set;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Threads that never end, or wait for input, keep nobody from running. */
class FairnessTest extends StressTest {
    private static final String HELLO = write("hello\n");

    private final Keyboard keyboard = new Keyboard();
    private final Reader reader = Reader.eager();

    @ParameterizedTest
    @MethodSource({PARALLEL, LOCKSTEP})
    void spinningChildrenDoNotStarveTheirParent(RunOptions options) {
        assertHeard(spawn(12, SPIN) + HELLO, options);
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void spinningParentsDoNotStarveTheirChild(RunOptions options) {
        assertHeard(chain(100, SPIN) + HELLO, options);
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void eachOfManySpinnersGetsItsTurn(RunOptions options) {
        start(tree(7) + writeName(7) + write("\n") + SPIN, keyboard, reader, options);

        eventually("every thread has written", () -> Set.copyOf(reader.text().lines().toList())
                .equals(Set.copyOf(names(7))));
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void endlessSpawnersDoNotStarveAnOldParent(RunOptions options) {
        assertHeard(fork(tree(4) + forever(fork(LEAVE)), HELLO), options);
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void endlessChainsDoNotStarveAnOldParent(RunOptions options) {
        assertHeard(fork(tree(4) + forever(fork("", LEAVE)), HELLO), options);
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void threadsThatWaitForInputHoldNobodyUp(RunOptions options) {
        assertHeard(spawn(1000, ECHO) + HELLO, options);
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void inputWakesAThreadAmongSpinners(RunOptions options) {
        start(fork(forever(ECHO), tree(4) + SPIN), keyboard, reader, options);

        for (int lines = 1; lines <= 3; lines++) {
            String expected = "\n".repeat(lines);
            eventually("the thread waits", RuntimeThreads::isWaitingForInput);
            keyboard.type("\n");
            eventually("the key is echoed", () -> reader.text().equals(expected));
        }
    }

    @ParameterizedTest
    @MethodSource(ORDERED)
    void theThreadInTurnRunsThoughThoseAheadWantAllTheRoom(RunOptions options) {
        String greedy = fork(forever(write("flood")), fork(forever(fork("")), at(FREE, "+[>+]")));
        Limits tight = Limits.DEFAULT.withMaxThreads(400).withMaxMemory(1 << 20).withMaxOutput(256);
        Run run = start(compile(fork(ECHO + tree(8) + write("x"), greedy), Dialect.BRAINFUCK.withForks(true)),
                keyboard, reader, options.withLimits(tight));

        eventually("all threads wait", RuntimeThreads::areAllWaiting);
        keyboard.type(">");

        assertEquals(Ending.OUTPUT_LIMIT, run.await().ending());
        assertEquals(">" + "x".repeat(255), reader.text());
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void spinningRunsDoNotStarveOtherRunsOrTheHostsVirtualThreads(RunOptions options) throws InterruptedException {
        for (int i = 0; i < 2; i++) {
            Reader spinners = Reader.eager();
            start(tree(3) + write("\n") + SPIN, keyboard, spinners, options);
            eventually("all spin", () -> spinners.text().length() == 8);
        }

        assertEquals("a", output(ECHO, "a", options));
        assertTrue(Thread.startVirtualThread(Thread::yield).join(Duration.ofMinutes(1)));
    }

    private void assertHeard(String code, RunOptions options) {
        start(code, keyboard, reader, options);
        eventually("the line is out", () -> reader.text().equals("hello\n"));
    }
}
