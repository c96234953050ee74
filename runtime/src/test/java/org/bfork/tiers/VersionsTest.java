package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Source;
import org.bfork.syntax.Parser;
import org.junit.jupiter.api.Test;

/** Compilations run in the background, which here is a queue that the test works off. */
class VersionsTest {
    private final Queue<Runnable> background = new ArrayDeque<>();
    private final AtomicInteger ready = new AtomicInteger();
    private final Versions versions = new Versions(Parser.parse(Source.of("test", ",[.,]"), Dialect.BRAINFUCK),
            Engine.INTERPRETER, new Policy(0, Integer.MAX_VALUE, false, background::add));

    @Test
    void runsShareOneCompilationAndAreCalledBackAfterIt() {
        versions.open(ready::incrementAndGet);
        versions.open(ready::incrementAndGet);
        assertEquals(0, ready.get());

        background.remove().run();

        assertEquals(2, ready.get());
        assertNotNull(versions.wayAt(0));
        assertEquals(0, background.size());
    }

    @Test
    void theLastRunToBeCutShortCancelsItAndTheNextStartsAnew() {
        versions.open(ready::incrementAndGet);
        versions.close(true);
        background.remove().run();
        assertNull(versions.wayAt(0));

        versions.open(ready::incrementAndGet);
        background.remove().run();

        assertNotNull(versions.wayAt(0));
        assertEquals(1, ready.get());
    }

    @Test
    void aRunThatIsCutShortLeavesItToAnotherThatNeedsIt() {
        versions.open(() -> { });
        versions.open(ready::incrementAndGet);
        versions.close(true);

        background.remove().run();

        assertNotNull(versions.wayAt(0));
        assertEquals(1, ready.get());
    }
}
