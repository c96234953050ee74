package org.bfork;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.List;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.SyntaxException;
import org.junit.jupiter.api.Test;

/** The small promises of the exported types. */
class ApiTest {
    private static final Dialect STRICT = Dialect.BRAINFORK.withCellOverflow(CellOverflow.ERROR);

    @Test
    void aStringCompilesInAnyDialect() {
        assertArrayEquals(new byte[] {-1}, Program.compile(",--.", Dialect.BRAINFUCK).run(new byte[] {1}).output());
    }

    @Test
    void theOutputUpToAFailureIsKeptAndCopied() {
        Result result = Program.compile("+.--.", STRICT).run(new byte[0]);
        result.output()[0] = 9;
        assertEquals(Ending.CELL_OVERFLOW, result.ending());
        assertArrayEquals(new byte[] {1}, result.output());
    }

    @Test
    void aStackTraceShowsWhereTheSyntaxIsWrong() {
        assertEquals("org.bfork.model.SyntaxException: this [ is never closed (at 2:2)",
                assertThrows(SyntaxException.class, () -> Program.compile("\n+[")).toString());
    }

    @Test
    void aStackTraceShowsWhereTheRunFailed() {
        RunException failure = assertThrows(RunException.class,
                Program.compile("Y[--]", STRICT).run(new byte[0])::orThrow);
        assertEquals("org.bfork.model.RunException: " + failure.getMessage() + " (at 1:4 in thread 2)",
                failure.toString());
    }

    @Test
    void aFailureOfTheWholeRunShowsNoPlace() {
        RunOptions silent = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxOutput(0));
        RunException failure = Program.compile(".").run(new byte[0], silent).failure().orElseThrow();
        assertEquals("org.bfork.model.RunException: " + failure.getMessage(), failure.toString());
    }

    @Test
    void limitsAreValues() {
        Limits limits = Limits.DEFAULT.withMaxThreads(2).withMaxMemory(3).withMaxOutput(4);
        assertEquals(limits, limits.withMaxOutput(4));
        assertEquals(limits.hashCode(), limits.withMaxOutput(4).hashCode());
        assertEquals("Limits{maxThreads=2, maxMemory=3, maxOutput=4, timeout=none}", limits.toString());
        for (Limits other : List.of(limits.withMaxThreads(9), limits.withMaxMemory(9), limits.withMaxOutput(9),
                limits.withTimeout(Duration.ofSeconds(9)))) {
            assertNotEquals(limits, other);
        }
    }
}
