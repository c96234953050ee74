package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.SPIN;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.repeat;
import static org.bfork.stress.Snippets.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The streams and listeners that hosts really pass: pipes, channels, slow ones, and ones that throw anything. */
class HostStreamsTest extends StressTest {
    private static final List<Throwable> FAULTS = List.of(new TimeoutException("checked"), new AssertionError("error"),
            new StackOverflowError(), new InterruptedException(), new IllegalStateException());

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aPipedStreamCanBeFedKeyByKey(RunOptions options) throws IOException {
        PipedOutputStream keys = new PipedOutputStream();
        Reader reader = Reader.eager();
        Run run = start(repeat(5, ECHO + write("\n")), new PipedInputStream(keys), reader, options);

        for (int lines = 1; lines <= 5; lines++) {
            String expected = "k\n".repeat(lines);
            keys.write('k');
            keys.flush();
            eventually("the key is echoed", () -> reader.text().equals(expected));
        }

        assertEquals(Ending.COMPLETED, run.await().ending());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void anInterruptCancelsTheRunThatItsThreadWaitsFor(RunOptions options) {
        for (Thread.Builder kind : List.of(Thread.ofPlatform(), Thread.ofVirtual())) {
            Reader reader = Reader.eager();
            CompletableFuture<List<Object>> seen = new CompletableFuture<>();
            Thread caller = kind.start(() -> {
                Result result = Program.compile(write("a\n") + ECHO).run(new Keyboard(), reader, options);
                seen.complete(List.of(result.ending(), Thread.interrupted()));
            });
            eventually("the prompt is written", () -> reader.text().equals("a\n"));

            caller.interrupt();

            assertEquals(List.of(Ending.CANCELLED, true), seen.join());
        }
    }

    @Test
    @Tag("slow")
    void channelsStayOpenWhenARunEndsInsideThem() throws IOException {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        try (Pipe.SourceChannel input = in.source(); Pipe.SinkChannel keys = in.sink();
                Pipe.SourceChannel _ = out.source(); Pipe.SinkChannel output = out.sink()) {
            Run reading = start(ECHO, Channels.newInputStream(input), Reader.eager(), RunOptions.DEFAULT);
            Run writing = start(forever(write("x")), new Keyboard(), Channels.newOutputStream(output),
                    RunOptions.DEFAULT);
            eventually("both are blocked", () -> RuntimeThreads.waitingForOutput() > 0 && isIn("SourceChannelImpl"));

            reading.cancel();
            writing.cancel();

            assertEquals(Ending.CANCELLED, reading.await().ending());
            assertTrue(writing.await().undeliveredBytes() > 0);
            eventually("the supervisors are gone", () -> !isIn("bfork-supervisor"));
            assertTrue(input.isOpen() && output.isOpen());
            assertEquals(1, keys.write(ByteBuffer.allocate(1)));
        }
    }

    @Test
    @Tag("slow")
    void aSlowReaderGetsAllThatWasDueAtATimeout() {
        long[] taken = {0};
        OutputStream slow = new OutputStream() {
            @Override
            public void write(int value) {
                // The bytes take longer in all than a reader may stall for.
                if (++taken[0] % 1000 == 0) {
                    LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
                }
            }
        };
        RunOptions limited = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(700)));

        Result result = start(repeat(1000, ".".repeat(100)) + SPIN, new Keyboard(), slow, limited).await();

        assertEquals(Ending.TIMEOUT, result.ending());
        assertEquals(100_000, taken[0]);
        assertEquals(0, result.undeliveredBytes());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void whateverTheOutputThrowsEndsTheRun(RunOptions options) {
        for (Throwable fault : FAULTS) {
            OutputStream broken = new OutputStream() {
                @Override
                public void write(int value) {
                    sneak(fault);
                }
            };

            assertFails(Ending.OUTPUT_FAILED, fault, start(write("a"), new Keyboard(), broken, options));
            assertFails(Ending.OUTPUT_FAILED, fault, start(forever(write("a")), new Keyboard(), broken, options));
        }
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void whateverTheInputThrowsEndsTheRun(RunOptions options) {
        for (Throwable fault : FAULTS) {
            InputStream broken = new InputStream() {
                @Override
                public int read() {
                    return sneak(fault);
                }
            };

            assertFails(Ending.INPUT_FAILED, fault, start("YY,", broken, Reader.eager(), options));
        }
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void whateverAListenerThrowsEndsTheRunAfterWhatCameBefore(RunOptions options) {
        for (Throwable fault : FAULTS) {
            RunOptions broken = options.withDumps(_ -> sneak(fault))
                    .withNotes(EnumSet.allOf(Note.Kind.class), _ -> sneak(fault));
            for (String event : List.of("#", "-")) {
                Reader reader = Reader.eager();
                Run run = start(compile(write("before\n") + event + write("after\n"),
                        Dialect.BRAINFORK.withDumps(true)), new Keyboard(), reader, broken);

                assertFails(Ending.OUTPUT_FAILED, fault, run);
                assertEquals("before\n", reader.text());
            }
        }
    }

    private static void assertFails(Ending ending, Throwable fault, Run run) {
        assertEquals(ending, run.await().ending(), fault::toString);
        assertSame(fault, run.await().failure().orElseThrow().getCause());
    }

    private static boolean isIn(String frame) {
        return RuntimeThreads.stacks().stream().anyMatch(stack -> stack.contains(frame));
    }

    /** Throws as other languages of the JVM do, without declaring it. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> int sneak(Throwable fault) throws T {
        throw (T) fault;
    }
}
