package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.SPIN;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.repeat;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeEdge;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Streams that stall or fail, and runs that stop while their threads wait: no hang, no lost or doubled byte. */
class StreamFaultsTest extends StressTest {
    private static final Dialect STRICT = Dialect.BRAINFORK.withTapeEdge(TapeEdge.ERROR);
    private static final String LINE = "0123456789\n";
    private static final String FLOOD = forever(write(LINE));

    private final Keyboard keyboard = new Keyboard();

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void aStalledReaderStopsTheProgramUntilItReadsAgain(RunOptions options) {
        Reader reader = Reader.stalled();
        Run run = start(tree(3) + repeat(20_000, write(LINE)), keyboard, reader,
                options.withLimits(Limits.DEFAULT.withMaxMemory(1 << 20)));

        eventually("a thread waits for the funnel", () -> RuntimeThreads.waitingForOutput() > 0);
        reader.resume();

        run.await().orThrow();
        assertTrue(LINE.repeat(160_000).equals(reader.text()), "a byte was lost, doubled or mixed");
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void littlePilesUpInFrontOfAStalledReader(RunOptions options) {
        Reader reader = Reader.stalled();
        Run run = start(FLOOD, keyboard, reader, options);

        eventually("the thread waits for the funnel", () -> RuntimeThreads.waitingForOutput() > 0);
        run.cancel();
        reader.resume();

        assertEquals(Ending.CANCELLED, run.await().ending());
        assertTrue(reader.text().length() > 100_000, "what was due is lost");
        assertTrue(LINE.repeat(50_000).startsWith(reader.text()), "too much or the wrong bytes were held");
    }

    @Test
    @Tag("slow")
    void aTimeoutEndsRunsWhoseReaderNeverComesBack() {
        Limits limits = Limits.DEFAULT.withTimeout(Duration.ofMillis(100));

        List<Run> runs = everyWay().map(way ->
                start("YY>>" + FLOOD, keyboard, Reader.stalled(), way.getPayload().withLimits(limits))).toList();

        for (Run run : runs) {
            Result result = run.await();
            assertEquals(Ending.TIMEOUT, result.ending());
            assertEquals(result.undeliveredBytes() > 0, result.toString().contains("could not be delivered"));
        }
    }

    @Test
    @Tag("slow")
    void aReaderThatIsGivenUpIsReportedWithWhatItMissed() {
        Run run = start(repeat(100, write(LINE)) + ECHO, keyboard, Reader.stalled(), RunOptions.DEFAULT);

        eventually("the input waits for the output", () -> RuntimeThreads.stacks().stream()
                .anyMatch(stack -> stack.contains("SharedInput.read") && stack.contains("Funnel.awaitWritten")));
        run.cancel();

        assertEquals(1100, run.await().undeliveredBytes());
        assertEquals("the run was cancelled, and up to 1100 bytes of its output could not be delivered",
                run.await().failure().orElseThrow().getMessage());
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void aFullDiskEndsTheRunAndKeepsWhatFitted(RunOptions options) {
        Reader disk = Reader.fullAfter(LINE.length() * 30_000);

        Result result = start(fork(tree(3) + FLOOD, ECHO), keyboard, disk, options).await();

        assertEquals(Ending.OUTPUT_FAILED, result.ending());
        assertInstanceOf(IOException.class, result.failure().orElseThrow().getCause());
        assertTrue(LINE.repeat(30_000).equals(disk.text()), "a byte was lost, doubled or mixed");
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void inputThatFailsEndsAllWhoWaitForIt(RunOptions options) throws IOException {
        InputStream broken = InputStream.nullInputStream();
        broken.close();
        Reader reader = Reader.eager();

        assertEquals(Ending.INPUT_FAILED, start(write("?") + "YYYYY,", broken, reader, options).await().ending());
        assertEquals("?", reader.text());
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void anErrorEndsThreadsThatWaitForInput(RunOptions options) {
        Reader reader = Reader.eager();
        Run run = start(compile(tree(7) + ECHO + write("!") + "<", STRICT), keyboard, reader, options);

        eventually("all wait", RuntimeThreads::areAllWaiting);
        keyboard.type("a");

        assertEquals(Ending.OFF_TAPE, run.await().ending());
        assertEquals("a!", reader.text());
    }

    @ParameterizedTest
    @MethodSource(PARALLEL)
    void anErrorEndsThreadsThatWaitForTheFunnelAndTheirOutputFollows(RunOptions options) {
        Reader reader = Reader.stalled();
        Run run = start(compile(fork(FLOOD, repeat(10_000, write("last\n")) + "<"), STRICT), keyboard, reader, options);

        eventually("a thread waits for the funnel or has failed", () -> RuntimeThreads.waitingForOutput() > 0
                || RuntimeThreads.stacks().stream().noneMatch(stack -> stack.contains("Worker")));
        reader.resume();

        assertEquals(Ending.OFF_TAPE, run.await().ending());
        assertEquals(10_000, reader.text().split("last\n", -1).length - 1);
        String flood = reader.text().replace("last\n", "");
        assertTrue(LINE.repeat(flood.length() / LINE.length() + 1).startsWith(flood), "the other thread was garbled");
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aCancelWritesWhatWasDue(RunOptions options) {
        Reader reader = Reader.eager();
        Run run = start(fork(write("due") + ECHO, SPIN), keyboard, reader, options);

        eventually("the child waits", RuntimeThreads::isWaitingForInput);
        run.cancel();

        assertEquals(Ending.CANCELLED, run.await().ending());
        assertEquals("due", reader.text());
    }
}
