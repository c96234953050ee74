package org.bfork.inspect.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.TapeEdge;
import org.junit.jupiter.api.Test;

class DebuggerTest {
    @Test
    void aBreakpointSelectsTheThreadThatComesToIt() {
        Debugger debugger = start("Y[ +[-]]");
        Trap.Breakpoint breakpoint = debugger.traps().breakAt(2, Optional.empty(), Optional.empty()).orElseThrow();
        assertEquals(3, breakpoint.offset());
        assertEquals(trapped(new Hit.AtBreakpoint(2, breakpoint)), debugger.resume());
        assertEquals(2, debugger.selected().number());
        debugger.back(2);
        assertEquals(1, debugger.selected().number());
    }

    @Test
    void aMarkStopsOnceBeforeALoopAndTakesNoRound() {
        Debugger debugger = start("++##[-]");
        assertEquals(trapped(new Hit.AtMark(1, 2)), debugger.resume());
        assertEquals(4, debugger.selected().offset());
        assertEquals(new Halt.Arrived(), debugger.resume());
        assertEquals(2 + 7 + 1, debugger.round());
    }

    @Test
    void aBreakpointBehindADeletedMarkStillStops() {
        Debugger debugger = start("+#+");
        debugger.traps().setMarksDeleted(true);
        assertEquals(trapped(new Hit.AtBreakpoint(1, debugger.traps().breakAt(1,
                Optional.empty(), Optional.empty()).orElseThrow())), debugger.resume());
    }

    @Test
    void aWatchSeesBothHalvesOfAFork() {
        Debugger debugger = start("+Y");
        debugger.step(1);
        Trap.Watch parent = debugger.traps().watch(0, Optional.empty(), OptionalLong.empty());
        Trap.Watch child = debugger.traps().watch(1, Optional.of(ThreadName.ofNumber(2)), OptionalLong.empty());
        debugger.traps().watch(0, Optional.of(ThreadName.ofNumber(2)), OptionalLong.empty());
        assertEquals(trapped(new Hit.CellChanged(1, parent, 1, 1, 0), new Hit.CellChanged(2, child, 1, 0, 1)),
                debugger.resume());
    }

    @Test
    void nextRunsOverNestedLoopsFromEitherBracket() {
        Debugger debugger = start("++[>++[-]<-]+");
        debugger.step(2);
        debugger.next();
        assertEquals(12, debugger.selected().offset());
        debugger.back(2);
        assertEquals(11, debugger.selected().offset());
        debugger.next();
        assertEquals(12, debugger.selected().offset());
    }

    @Test
    void anErrorStaysAtItsCommandUntilItIsMended() {
        Debugger debugger = start("Y[--]", Dialect.BRAINFORK.withCellOverflow(CellOverflow.ERROR), Limits.DEFAULT);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertEquals(Ending.CELL_OVERFLOW, failure(debugger.resume()));
            assertEquals(List.of(2L, 3), List.of(debugger.selected().number(), debugger.selected().offset()));
        }
        assertTrue(debugger.set(1, 1));
        debugger.resume();
        assertTrue(debugger.hasEnded());
        debugger.back(1);
        assertEquals(1, debugger.edits());
    }

    @Test
    void aChildThatFallsOffTheTapeGivesItsParentNoSecondTurn() {
        Dialect oneCell = Dialect.BRAINFORK.withTapeEdge(TapeEdge.ERROR).withTapeSize(1);
        Debugger debugger = start("+Y+", oneCell, Limits.DEFAULT);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertEquals(Ending.OFF_TAPE, failure(debugger.resume()));
            assertEquals(List.of(2, 1), debugger.threads().map(ThreadView::offset).toList());
        }
        debugger.back(1);
        assertEquals(List.of(1), debugger.threads().map(ThreadView::offset).toList());
    }

    @Test
    void eachLimitHoldsAgainAfterGoingBack() {
        assertLimit(Ending.THREAD_LIMIT, "+[Y+]", Limits.DEFAULT.withMaxThreads(100));
        assertLimit(Ending.MEMORY_LIMIT, "+[Y+]", Limits.DEFAULT.withMaxMemory(100_000));
        assertLimit(Ending.MEMORY_LIMIT, "+[>+]", Limits.DEFAULT.withMaxMemory(100_000));
        assertLimit(Ending.OUTPUT_LIMIT, "+[.]", Limits.DEFAULT.withMaxOutput(50_000));
        assertLimit(Ending.STEP_LIMIT, "+[]", Limits.DEFAULT.withMaxSteps(1_000_000));
    }

    @Test
    void theTimeoutAndAnInterruptHaltAnEndlessLoop() {
        Debugger timed = start("+[]", Dialect.BRAINFORK, Limits.DEFAULT.withTimeout(Duration.ofNanos(1)));
        assertEquals(Ending.TIMEOUT, failure(timed.resume()));
        Thread.currentThread().interrupt();
        assertEquals(Ending.CANCELLED, failure(start("+[]").resume()));
        assertFalse(Thread.interrupted());
    }

    @Test
    void refusesACellThatThereIsNoMemoryFor() {
        Debugger debugger = start("+", Dialect.BRAINFUCK, Limits.DEFAULT.withMaxMemory(10_000));
        assertFalse(debugger.set(20_000, 1));
        assertFalse(debugger.set(-5_000_000_000L, 1));
        assertEquals(0, debugger.edits());
    }

    private static void assertLimit(Ending limit, String code, Limits limits) {
        Debugger debugger = start(code, Dialect.BRAINFORK.withTapeEdge(TapeEdge.GROW), limits);
        assertEquals(limit, failure(debugger.resume()));
        long round = debugger.round();
        debugger.back(5);
        assertEquals(limit, failure(debugger.resume()));
        assertEquals(round, debugger.round());
    }

    private static Ending failure(Halt halt) {
        return assertInstanceOf(Halt.Failed.class, halt).cause().ending();
    }

    private static Halt trapped(Hit... hits) {
        return new Halt.Trapped(List.of(hits));
    }

    private static Debugger start(String code) {
        return start(code, Dialect.BRAINFORK, Limits.DEFAULT);
    }

    private static Debugger start(String code, Dialect dialect, Limits limits) {
        return new Debugger(Source.of("test", code), dialect, RunOptions.DEFAULT.withLimits(limits),
                InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }
}
