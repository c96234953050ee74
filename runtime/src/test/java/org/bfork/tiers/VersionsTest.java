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
import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.engine.Code;
import org.bfork.engine.bytecode.BytecodeBackend;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Source;
import org.bfork.platform.Backends;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;

/** Compilations run in the background, which here is a queue that the test works off. */
class VersionsTest {
    private static final int PIECE = 1 << 15;
    private static final Backends INTERPRETING = new Backends(new InterpreterBackend(), null, false);

    private final Queue<Runnable> background = new ArrayDeque<>();
    private final AtomicInteger ready = new AtomicInteger();
    private final Versions versions = new Versions(Parser.parse(Source.of("test", ",[.,]"), Dialect.BRAINFUCK),
            Metering.NONE, INTERPRETING, new Policy(0, Integer.MAX_VALUE, PIECE, 0, background::add));

    @Test
    void theBackendForLongRunsWaitsLongerForMoreCodeAndForMoreHotPlaces() {
        String small = ",[" + ".,".repeat(50) + "]";
        assertEquals(Engine.INTERPRETER, engineAfter(small, 1, 1));
        assertEquals(Engine.BYTECODE, engineAfter(small, 50, 2));
        assertEquals(Engine.INTERPRETER, engineAfter(small, 50, 50));
        assertEquals(Engine.INTERPRETER, engineAfter(",[" + ".,".repeat(5_000) + "]", 50, 2));
    }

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
        Versions lazy = lazily(",[.,[" + ".,".repeat(40) + "],]");
        heatAndCompile(lazy, 1);
        Code first = lazy.entries().at(1).code();
        assertNull(lazy.entries().at(4));

        heatAndCompile(lazy, 4);
        assertSame(first, lazy.entries().at(1).code());
        assertNotSame(first, lazy.entries().at(4).code());

        lazy.countColdRows(1_000_000);
        background.remove().run();
        assertSame(lazy.entries().at(1).code(), lazy.entries().at(4).code());
        assertFalse(lazy.mayNeedMore());
    }

    @Test
    void loopsSideBySideAreNotCompiledAgain() {
        Versions lazy = lazily(",[.,],[.,]");
        heatAndCompile(lazy, 1);
        heatAndCompile(lazy, 6);

        assertFalse(lazy.mayNeedMore());
    }

    @Test
    void aWrongGuessLeadsToAVersionWithoutIt() {
        Commands commands = Parser.parse(Source.of("test", "+>+>+>>+>+>>-[<<<<<<<[>]>+-[+->]>-]"),
                Dialect.BRAINFUCK);
        Versions guessing =
                new Versions(commands, Metering.NONE, INTERPRETING, new Policy(0, 1000, PIECE, 0, Runnable::run));
        guessing.open(() -> { });
        int firstScan = commands.source().text().indexOf("[>]");
        assertNull(guessing.entries().at(firstScan));
        ThreadState state = new ThreadState(commands.dialect());
        state.fuel = Integer.MAX_VALUE;

        new TieredExecutor(commands, guessing).run(state, new Ledger(Capacity.of(Limits.DEFAULT)));
        guessing.countColdRows(1_000_000);

        assertNotNull(guessing.entries().at(firstScan));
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
    void aBugInTheCompilerFailsEvenTheShortestRun() {
        Commands commands = Parser.parse(Source.of("test", "+"), Dialect.BRAINFUCK);
        Backends broken = new Backends((_, _, _, _) -> {
            throw new ArithmeticException();
        }, null, true);
        TieredExecutor executor = new TieredExecutor(commands,
                new Versions(commands, Metering.NONE, broken, new Policy(0, 1000, PIECE, 0, Runnable::run)));
        executor.open(() -> { });
        ThreadState state = new ThreadState(commands.dialect());
        state.fuel = 10;

        IllegalStateException thrown = assertThrows(IllegalStateException.class,
                () -> executor.run(state, new Ledger(Capacity.of(Limits.DEFAULT))));

        assertEquals(ArithmeticException.class, thrown.getCause().getClass());
    }

    private Versions lazily(String code) {
        Versions lazy = new Versions(Parser.parse(Source.of("test", code), Dialect.BRAINFUCK),
                Metering.NONE, INTERPRETING, new Policy(1, 0, PIECE, 0, background::add));
        lazy.open(() -> { });
        return lazy;
    }

    private void heatAndCompile(Versions lazy, int loop) {
        while (!lazy.heat().isHot(loop)) {
            lazy.heat().countPass(loop, loop);
        }
        lazy.countColdRows(1_000);
        background.remove().run();
    }

    private static Engine engineAfter(String code, int slices, int places) {
        Versions versions = new Versions(Parser.parse(Source.of("test", code), Dialect.BRAINFUCK),
                Metering.NONE, new Backends(new InterpreterBackend(), new BytecodeBackend(), false),
                new Policy(0, Integer.MAX_VALUE, PIECE, 1_000, Runnable::run));
        versions.open(() -> { });
        for (int i = 0; i < slices; i++) {
            versions.countSlice(100_000, i % places);
        }
        return versions.entries().at(0).code().engine();
    }
}
