package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A JVM that hosts many runs, as a judge does. */
class EmbeddingTest extends StressTest {
    private static final int RUNS = 10_000;
    private static final int AT_ONCE = 16;
    /** Under 200 bytes a run, which is less than any of its parts takes. */
    private static final long HEAP_NOISE = 2_000_000;

    private static final List<RunOptions> WAYS = everyWay().map(Named::getPayload).toList();

    @Test
    @Tag("slow")
    void tenThousandRunsLeaveNoThreadsHeapOrCodePagesBehind() throws Exception {
        judge(RUNS / 20);
        eventually("earlier programs are freed", () -> codePages() == 0);
        long before = liveHeap();

        judge(RUNS);

        eventually("the heap is as it was", () -> liveHeap() < before + HEAP_NOISE);
        eventually("the code is unmapped", () -> codePages() == 0);
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void machineCodeLivesAsLongAsItsProgram() throws IOException {
        Program program = Program.compile(",[.[-],]");
        RunOptions options = RunOptions.DEFAULT.withEngine(Engine.NATIVE);
        assertEquals("one", text(program.run("one".getBytes(StandardCharsets.US_ASCII), options)));

        assertNotEquals(0, codePages());
        assertEquals("two", text(program.run("two".getBytes(StandardCharsets.US_ASCII), options)));

        program = null;
        eventually("the code is unmapped", () -> codePages() == 0);
    }

    @ParameterizedTest
    @MethodSource(ON_VIRTUAL_THREADS)
    void aForkBombDoesNotStopItsNeighbours(RunOptions options) {
        Keyboard keyboard = new Keyboard();
        Reader reader = Reader.eager();
        Run waiting = start(ECHO + tree(8) + write("x"), keyboard, reader, options);
        Run bomb = start(forever(fork("")), new Keyboard(), Reader.eager(),
                options.withLimits(Limits.DEFAULT.withMaxThreads(50_000)));

        for (int i = 0; i < 10; i++) {
            assertEquals("x".repeat(256), output(tree(8) + write("x"), "", options));
        }
        assertEquals(Ending.THREAD_LIMIT, bomb.await().ending());
        keyboard.type(">");

        waiting.await().orThrow();
        assertEquals(">" + "x".repeat(256), reader.text());
    }

    private static void judge(int runs) throws Exception {
        Program shared = Program.compile(tree(3) + ECHO);
        List<Callable<Void>> jobs = IntStream.range(0, runs).<Callable<Void>>mapToObj(i -> () -> {
            judgeOne(i, shared, WAYS.get(i / 100 % WAYS.size()));
            return null;
        }).toList();
        try (ExecutorService judges = Executors.newFixedThreadPool(AT_ONCE)) {
            for (Future<Void> verdict : judges.invokeAll(jobs)) {
                verdict.get();
            }
        }
    }

    private static void judgeOne(int number, Program shared, RunOptions options) {
        Limits limits = Limits.DEFAULT;
        switch (number % 100) {
            // These two keep the cores busy for a while, so they are rare.
            case 0 -> assertEquals(Ending.THREAD_LIMIT,
                    run(forever(fork("")), options, limits.withMaxThreads(20)).ending());
            case 50 -> assertEquals(Ending.TIMEOUT,
                    run("YY+[]", options, limits.withTimeout(Duration.ofMillis(1))).ending());
            default -> judgeShortOne(number, shared, options);
        }
    }

    private static void judgeShortOne(int number, Program shared, RunOptions options) {
        switch (number % 6) {
            case 0 -> {
                Run run = shared.start(new Keyboard(), Reader.eager(), options);
                run.cancel();
                assertEquals(Ending.CANCELLED, run.await().ending());
            }
            case 1 -> assertEquals(Ending.OUTPUT_LIMIT, run("YY.", options, Limits.DEFAULT.withMaxOutput(3)).ending());
            case 2 -> assertEquals(Ending.MEMORY_LIMIT, compile("+[>+]", Dialect.BRAINFUCK)
                    .run(NO_INPUT, options.withLimits(Limits.DEFAULT.withMaxMemory(4096))).ending());
            case 3 -> assertEquals("#" + number, output(write("#" + number), "", options));
            default -> assertEquals("xxxxxxxx",
                    text(shared.run("xxxxxxxx".getBytes(StandardCharsets.US_ASCII), options).orThrow()));
        }
    }

    /** Collects garbage, and returns the bytes that are left. */
    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Collects garbage, and counts anonymous mappings that can be run but, unlike the JVM's own, not written. */
    private static long codePages() throws IOException {
        if (!HAS_MACHINE_CODE) {
            return 0;
        }
        System.gc();
        return Files.readAllLines(Path.of("/proc/self/maps")).stream().map(line -> line.trim().split("\\s+"))
                .filter(fields -> fields.length == 5 && fields[1].equals("r-xp")).count();
    }
}
