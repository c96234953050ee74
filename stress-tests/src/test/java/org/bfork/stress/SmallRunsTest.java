package org.bfork.stress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.Note;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs on byte arrays, which begin on their caller's thread, and the ways to wait for a run. */
class SmallRunsTest extends StressTest {
    private static final String ENDLESS = "++>+<[>[-]+<]";

    @Test
    void manyRunsStartNoThreadAndLoadNoClass() {
        RunOptions limited = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxSteps(500));
        IntConsumer run = i -> assertEquals(i % 2 == 0 ? Ending.COMPLETED : Ending.STEP_LIMIT,
                compile("+[-][-][-][-][-],." + "+[>.<]".repeat(i % 2), Dialect.BRAINFUCK)
                        .run(new byte[] {1}, limited).ending());
        IntStream.range(0, 10).forEach(run);
        long threads = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
        long classes = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();

        IntStream.range(0, 100_000).forEach(run);

        // The JVM starts compiler threads and loads classes for itself.
        assertTrue(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - threads < 50);
        assertTrue(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - classes < 500);
    }

    @Test
    void aListenerIsCalledOnTheOutputsThreadAndTheRunGoesOn() {
        AtomicReference<Thread> listening = new AtomicReference<>();
        RunOptions noting = RunOptions.DEFAULT.withStepCount()
                .withNotes(Set.of(Note.Kind.POINTER_CLAMPED), _ -> listening.set(Thread.currentThread()));

        Result result = compile(",.<,.", Dialect.BRAINFORK).run(new byte[] {1, 2}, noting);

        assertEquals("bfork-funnel", listening.get().getName());
        assertArrayEquals(new byte[] {1, 2}, result.output());
        assertEquals(OptionalLong.of(5), result.steps());
    }

    @Test
    void theCallerMayChangeItsInputOnceTheRunHasStarted() {
        byte[] input = {7};
        Run late = compile("Y[,.[-]]", Dialect.BRAINFORK).start(input, RunOptions.DEFAULT);
        input[0] = 0;

        assertArrayEquals(new byte[] {7}, late.await().output());
    }

    @Test
    void anInterruptCancelsEvenARunThatNeedsNoOtherThread() {
        Thread.currentThread().interrupt();

        assertEquals(Ending.CANCELLED, compile("+", Dialect.BRAINFORK).run(NO_INPUT).ending());
        assertTrue(Thread.interrupted());
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aTimeoutSaysWhereTheProgramWas(RunOptions options) {
        Program program = compile("Y[" + ENDLESS + "]", Dialect.BRAINFORK);
        // On a slow machine the time can run out before the thread has come to the loop.
        eventually("it is in the loop", () -> {
            RunException failure = program.run(NO_INPUT, options.withLimits(
                    Limits.DEFAULT.withTimeout(Duration.ofMillis(50)))).failure().orElseThrow();
            assertEquals(Ending.TIMEOUT, failure.ending());
            return failure.thread().orElseThrow() == 2 && failure.position().orElseThrow().offset() >= 7;
        });
    }

    @ParameterizedTest
    @MethodSource(EVERY_WAY)
    void aCancelSaysWhichReadTheProgramWaitsAt(RunOptions options) {
        Run run = compile("++,+", Dialect.BRAINFORK).start(new Keyboard(), Reader.eager(), options);
        eventually("it waits", RuntimeThreads::isWaitingForInput);

        run.cancel();

        assertEquals(2, run.await().failure().flatMap(RunException::position).orElseThrow().offset());
    }

    @Test
    void aRunCanBePolledAndCancelledThroughItsFuture() {
        Run run = compile(ENDLESS, Dialect.BRAINFORK).start(NO_INPUT, RunOptions.DEFAULT);
        CompletableFuture<Result> other = run.toCompletableFuture();

        assertEquals(Optional.empty(), run.await(Duration.ofMillis(1)));
        assertFalse(run.isDone());
        run.toCompletableFuture().cancel(false);

        assertEquals(Ending.CANCELLED, other.join().ending());
        assertTrue(run.isDone());
        assertEquals(Optional.of(other.join()), run.await(Duration.ZERO));
    }

    @Test
    void aRunThatEndsAtOnceIsDoneAtOnce() {
        Run run = compile("+.", Dialect.BRAINFORK).start(NO_INPUT, RunOptions.DEFAULT);
        run.cancel();

        assertTrue(run.isDone());
        assertArrayEquals(new byte[] {1}, run.toCompletableFuture().join().orThrow().output());
    }
}
