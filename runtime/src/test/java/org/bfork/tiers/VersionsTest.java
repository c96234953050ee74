package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.engine.Code;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;

/** Compilations run in the background, which here is a queue that the test works off. */
class VersionsTest {
    private static final int PIECE = 1 << 15;
    private static final Backends INTERPRETING = new Backends(new InterpreterBackend(), null, null, false);

    private final Queue<Runnable> background = new ArrayDeque<>();
    private final AtomicInteger ready = new AtomicInteger();
    private final Versions versions = tiers(",[.,]", policy(0, Integer.MAX_VALUE, background::add)).inUse();

    @Test
    void runsShareOneCompilationAndAreCalledBackAfterIt() {
        versions.open(ready::incrementAndGet);
        versions.open(ready::incrementAndGet);
        assertEquals(0, ready.get());

        background.remove().run();

        assertEquals(2, ready.get());
        assertNotNull(versions.entries().at(0));
        assertEquals(0, background.size());
    }

    @Test
    void theLastRunToBeCutShortCancelsItAndTheNextStartsAnew() {
        versions.open(ready::incrementAndGet);
        versions.close(true);
        background.remove().run();
        assertNull(versions.entries().at(0));

        versions.open(ready::incrementAndGet);
        background.remove().run();

        assertNotNull(versions.entries().at(0));
        assertEquals(1, ready.get());
    }

    @Test
    void aLoopThatBecomesHotIsAddedAloneAndJoinedLaterToTheOneAroundIt() {
        Tiers lazy = lazily(",[.,[" + ".,".repeat(40) + "],]");
        makeHotAndCompile(lazy, 1);
        Code first = lazy.inUse().entries().at(1).code();
        assertNull(lazy.inUse().entries().at(4));

        makeHotAndCompile(lazy, 4);
        assertSame(first, lazy.inUse().entries().at(1).code());
        assertNotSame(first, lazy.inUse().entries().at(4).code());

        lazy.inUse().countColdRows(1_000_000);
        background.remove().run();
        assertSame(lazy.inUse().entries().at(1).code(), lazy.inUse().entries().at(4).code());
        assertFalse(lazy.inUse().mayNeedMore());
    }

    @Test
    void loopsSideBySideAreNotCompiledAgain() {
        Tiers lazy = lazily(",[.,],[.,]");
        makeHotAndCompile(lazy, 1);
        makeHotAndCompile(lazy, 6);

        assertFalse(lazy.inUse().mayNeedMore());
    }

    @Test
    void hotLoopsThatFollowCloselyAreCompiledWithWhatLiesBetween() {
        String between = ",[" + ".,".repeat(40) + "],";
        Tiers lazy = lazily(",[.,]" + between + "[.,]" + ".,".repeat(1_000) + between + "[.,]");
        int second = 5 + between.length();
        int third = second + 4 + 2_000 + between.length();
        makeHot(lazy, third);
        makeHot(lazy, second);
        makeHotAndCompile(lazy, 1);

        assertNotNull(lazy.inUse().entries().at(6));
        assertNotNull(lazy.inUse().entries().at(third));
        assertNull(lazy.inUse().entries().at(third - between.length() + 1));
    }

    @Test
    void aLoopAroundManyHotLoopsIsJoinedToThemOnlyInALaterVersion() {
        Tiers lazy = lazily(",[," + "[.,],".repeat(50) + "]");
        for (int loop = 8; loop < 3 + 5 * 50; loop += 5) {
            makeHot(lazy, loop);
        }
        makeHotAndCompile(lazy, 3);
        Code inner = lazy.inUse().entries().at(8).code();

        makeHotAndCompile(lazy, 1);

        assertSame(inner, lazy.inUse().entries().at(8).code());
        assertNotSame(inner, lazy.inUse().entries().at(1).code());

        lazy.inUse().countColdRows(1_000_000);
        background.remove().run();
        assertSame(lazy.inUse().entries().at(1).code(), lazy.inUse().entries().at(8).code());
        assertFalse(lazy.inUse().mayNeedMore());
    }

    @Test
    void aFailedSpeculationLeadsToAVersionWithoutIt() {
        Commands commands = Parser.parse(Source.of("test", "+>+>+>>+>+>>-[<<<<<<<[>]>+-[+->]>-]"),
                Dialect.BRAINFUCK);
        Tiers speculating = new Tiers(commands, Metering.NONE, INTERPRETING, policy(0, 1000, Runnable::run));
        speculating.open(() -> { });
        int firstScan = commands.source().text().indexOf("[>]");
        assertNull(speculating.inUse().entries().at(firstScan));
        ThreadState state = new ThreadState(commands.dialect());
        state.fuel = Integer.MAX_VALUE;

        new TieredExecutor(speculating).run(state, new Ledger(Capacity.of(Limits.DEFAULT)));
        speculating.inUse().countColdRows(1_000_000);

        assertNotNull(speculating.inUse().entries().at(firstScan));
    }

    @Test
    void aRunThatIsCutShortLeavesItToAnotherThatNeedsIt() {
        versions.open(() -> { });
        versions.open(ready::incrementAndGet);
        versions.close(true);

        background.remove().run();

        assertNotNull(versions.entries().at(0));
        assertEquals(1, ready.get());
    }

    @Test
    void aRunStartsWithoutCodeIfTheSystemHasNoThreadForTheCompiler() {
        Tiers tiers = tiers(",[.,]", policy(0, Integer.MAX_VALUE, _ -> {
            throw new OutOfMemoryError();
        }));

        tiers.open(ready::incrementAndGet);

        assertEquals(1, ready.get());
        assertFalse(tiers.inUse().hasCode());
        tiers.faults.requireNoBug();
    }

    @Test
    void aCompilationThatARunHasEarnedAndCancelledStartsWithTheNextRun() {
        Tiers lazy = lazily(",[.,]");
        makeHot(lazy, 1);
        lazy.inUse().countColdRows(2_000);
        lazy.close(true);
        background.remove().run();
        assertFalse(lazy.inUse().hasCode());

        lazy.open(() -> { });
        background.remove().run();

        assertNotNull(lazy.inUse().entries().at(1));
    }

    @Test
    void aBugInTheCompilerFailsEvenTheShortestRun() {
        Commands commands = Parser.parse(Source.of("test", "+"), Dialect.BRAINFUCK);
        Backends broken = new Backends((_, _, _, _) -> {
            throw new ArithmeticException();
        }, null, null, true);
        TieredExecutor executor =
                new TieredExecutor(new Tiers(commands, Metering.NONE, broken, policy(0, 1000, Runnable::run)));
        executor.open(() -> { });
        ThreadState state = new ThreadState(commands.dialect());
        state.fuel = 10;

        IllegalStateException thrown = assertThrows(IllegalStateException.class,
                () -> executor.run(state, new Ledger(Capacity.of(Limits.DEFAULT))));

        assertEquals(ArithmeticException.class, thrown.getCause().getClass());
    }

    private Tiers lazily(String code) {
        Tiers lazy = tiers(code, policy(1, 0, background::add));
        lazy.open(() -> { });
        return lazy;
    }

    private static void makeHot(Tiers lazy, int loop) {
        while (!lazy.profile.isHot(loop)) {
            lazy.profile.countIteration(loop, loop);
        }
    }

    private void makeHotAndCompile(Tiers lazy, int loop) {
        makeHot(lazy, loop);
        lazy.inUse().countColdRows(2_000);
        background.remove().run();
    }

    private static TieringPolicy policy(long firstRows, int wholeUpTo, Executor compiler) {
        return new TieringPolicy(firstRows, wholeUpTo, PIECE, TieringPolicy.LAZY.baseline(), new LongRuns(0, 0),
                compiler);
    }

    private static Tiers tiers(String code, TieringPolicy policy) {
        return new Tiers(Parser.parse(Source.of("test", code), Dialect.BRAINFUCK), Metering.NONE, INTERPRETING, policy);
    }
}
