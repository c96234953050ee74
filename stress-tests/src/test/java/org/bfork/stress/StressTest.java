package org.bfork.stress;

import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.Result;
import org.bfork.model.Run;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.reference.Effort;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;

/** What all stress tests share: none may hang, and none may leave a thread behind. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class StressTest {
    static final String PARALLEL = "org.bfork.stress.StressTest#parallel";
    static final String ORDERED = "org.bfork.stress.StressTest#ordered";
    static final String ORDERED_IN_EVERY_ENGINE = "org.bfork.stress.StressTest#orderedInEveryEngine";
    static final String LOCKSTEP = "org.bfork.stress.StressTest#lockstep";
    static final String ON_VIRTUAL_THREADS = "org.bfork.stress.StressTest#onVirtualThreads";
    static final String EVERY_WAY = "org.bfork.stress.StressTest#everyWay";

    static final boolean HAS_MACHINE_CODE =
            System.getProperty("os.name").equals("Linux") && System.getProperty("os.arch").equals("amd64");
    static final Engine FASTEST = HAS_MACHINE_CODE ? Engine.NATIVE : Engine.BYTECODE;
    static final Set<Engine> EVERY_ENGINE = EnumSet.of(Engine.INTERPRETER, Engine.BYTECODE, FASTEST);
    static final byte[] NO_INPUT = {};

    private final List<Run> runs = new ArrayList<>();

    static Stream<Named<RunOptions>> parallel() {
        return ways(Schedule.PARALLEL, Effort.either(Set.of(FASTEST), EVERY_ENGINE));
    }

    static Stream<Named<RunOptions>> ordered() {
        return ways(Schedule.ORDERED, Effort.either(Set.of(Engine.BYTECODE), EVERY_ENGINE));
    }

    static Stream<Named<RunOptions>> orderedInEveryEngine() {
        return ways(Schedule.ORDERED, EVERY_ENGINE);
    }

    static Stream<Named<RunOptions>> lockstep() {
        return ways(Schedule.LOCKSTEP, Set.of(Engine.INTERPRETER));
    }

    static Stream<Named<RunOptions>> onVirtualThreads() {
        return Stream.concat(parallel(), ordered());
    }

    static Stream<Named<RunOptions>> everyWay() {
        return Stream.concat(onVirtualThreads(), lockstep());
    }

    private static Stream<Named<RunOptions>> ways(Schedule schedule, Set<Engine> engines) {
        return engines.stream().map(engine ->
                Named.of(schedule + " " + engine, RunOptions.DEFAULT.withSchedule(schedule).withEngine(engine)));
    }

    @AfterEach
    void noThreadIsLeftBehind() {
        runs.forEach(Run::cancel);
        eventually("the runtime's threads end", () -> RuntimeThreads.stacks().isEmpty());
    }

    /** Starts a run that is cancelled when the test ends. */
    Run start(String code, InputStream in, OutputStream out, RunOptions options) {
        return start(Program.compile(code), in, out, options);
    }

    Run start(Program program, InputStream in, OutputStream out, RunOptions options) {
        Run run = program.start(in, out, options);
        runs.add(run);
        return run;
    }

    static Program compile(String code, Dialect dialect) {
        return Program.compile(Source.of("stress", code), dialect);
    }

    static Result run(String code, RunOptions options, Limits limits) {
        return Program.compile(code).run(NO_INPUT, options.withLimits(limits));
    }

    /** The output of a run that must complete. */
    static String output(String code, String input, RunOptions options) {
        return text(Program.compile(code).run(input.getBytes(StandardCharsets.ISO_8859_1), options).orThrow());
    }

    static String text(Result result) {
        return new String(result.output(), StandardCharsets.ISO_8859_1);
    }

    /** The names of the threads of a {@link Snippets#tree}, in the order of a serial run. */
    static List<String> names(int depth) {
        int count = 1 << depth;
        return IntStream.range(0, count).mapToObj(i -> Integer.toBinaryString(2 * count - 1 - i).substring(1)).toList();
    }

    static void eventually(String what, Callable<Boolean> condition) {
        await(what).atMost(Duration.ofSeconds(60)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(5))
                .until(condition);
    }
}
