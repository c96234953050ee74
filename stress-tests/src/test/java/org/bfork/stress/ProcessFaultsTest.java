package org.bfork.stress;

import static org.bfork.stress.Snippets.ECHO;
import static org.bfork.stress.Snippets.SPIN;
import static org.bfork.stress.Snippets.forever;
import static org.bfork.stress.Snippets.fork;
import static org.bfork.stress.Snippets.tree;
import static org.bfork.stress.Snippets.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.OperatingSystemMXBean;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that need a process of their own: signals, pipes, devices, and a small or a huge heap. */
@EnabledOnOs(OS.LINUX)
class ProcessFaultsTest extends StressTest {
    private static final String LINE = "0123456789\n";
    private static final String FLOOD = tree(3) + forever(write(LINE));

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void endProcesses() {
        processes.forEach(Process::destroyForcibly);
    }

    @ParameterizedTest
    @CsvSource({"INT, 130, parallel", "TERM, 143, ordered", "TERM, 143, lockstep"})
    void aSignalEndsTheRunAfterWhatWasDue(String signal, int status, String schedule) throws Exception {
        // Both parts are written within one slice, but under parallel the second waits for a line end.
        Process bfork = start(bfork("--schedule", schedule, "-s", fork(write("ready\ndue") + SPIN, tree(3) + SPIN)));
        assertEquals("ready\n", read(bfork, 6));

        signal(bfork, signal);

        assertEquals("due", read(bfork, 100));
        assertEquals(status, bfork.waitFor());
        String messages = messages(bfork);
        assertFalse(messages.contains("Exception"));
        assertTrue(messages.matches("(?s)<string>:1:\\d+: error: the run was cancelled.*\\^.*"), messages);
    }

    @Test
    @Tag("slow")
    void aSignalEndsARunWhoseReaderHasStalled() throws Exception {
        Process bfork = start(bfork("-s", FLOOD));
        // How much a pipe holds depends on the writes, so it is full once what it holds has stopped growing.
        AtomicInteger held = new AtomicInteger();
        Awaitility.await("the pipe is full").atMost(Duration.ofSeconds(60)).pollInterval(Duration.ofMillis(500))
                .until(() -> {
                    int now = bfork.getInputStream().available();
                    return held.getAndSet(now) == now && now >= 32_768;
                });

        signal(bfork, "TERM");

        assertEquals(143, bfork.waitFor());
        String output = read(bfork, Integer.MAX_VALUE);
        assertTrue(LINE.repeat(output.length()).startsWith(output), "a byte was lost, doubled or mixed");
        assertTrue(messages(bfork).contains("of its output could not be delivered"));
    }

    @Test
    @Tag("slow")
    void aTimeoutEndsTheProcessThoughItsMessagesGoToTheSameStalledReader() throws Exception {
        Process bfork = start(bfork("--timeout", "300ms", "--stats", "-s", FLOOD).redirectErrorStream(true));

        assertEquals(3, bfork.waitFor());
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel", "ordered"})
    void aClosedPipeEndsTheRunQuietly(String schedule) throws Exception {
        Process bfork = start(bfork("--schedule", schedule, "-s", fork(FLOOD, ECHO)));
        assertEquals(LINE, read(bfork, LINE.length()));

        bfork.getInputStream().close();

        assertEquals(141, bfork.waitFor());
        assertEquals("", messages(bfork));
    }

    @Test
    void aFullDiskIsAnError() throws Exception {
        Process bfork = start(bfork("-s", fork(FLOOD, ECHO)).redirectOutput(new File("/dev/full")));

        assertEquals(1, bfork.waitFor());
        assertTrue(messages(bfork).contains("cannot write the output"));
    }

    @Test
    void anErrorEndsTheProcessWhileAThreadWaitsForInput() throws Exception {
        Process bfork = start(bfork("--tape-edge", "error", "-s", fork(ECHO, write("before") + "<")));

        assertEquals("before", read(bfork, 100));
        assertEquals(1, bfork.waitFor());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -XX:+UseSerialGC | -r -s +[Y+]
            -XX:+UseG1GC     | -r --schedule ordered -s +[Y+]
            -XX:+UseSerialGC | -r --schedule lockstep -s +[Y+]
            -XX:+UseSerialGC | -s YYYYYYYYYYYYYYYYYYYYYY,
            -XX:+UseG1GC     | -d brainfuck --cell-bits 64 --max-memory 100G -s +[>+]
            """)
    @Tag("slow")
    void aSmallHeapLowersTheMemoryLimit(String collector, String arguments) throws Exception {
        List<String> command = new ArrayList<>(Jvm.bfork("-Xmx48m", collector));
        command.addAll(List.of(arguments.split(" ")));
        Process bfork = start(new ProcessBuilder(command));

        String messages = messages(bfork);

        assertEquals(3, bfork.waitFor(), messages);
        assertTrue(messages.contains("all that the Java heap allows") && messages.contains("-Xmx"), messages);
    }

    @ParameterizedTest
    @ValueSource(strings = {"interpreter", "bytecode"})
    @Tag("slow")
    @Tag("gigabytes")
    @Timeout(300)
    void aLongMoveOffTheLongestTapeEndsAtItsLimit(String engine) throws Exception {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        assumeTrue(system.getTotalMemorySize() >= 12L << 30);
        List<String> command = new ArrayList<>(Jvm.bfork("-Xmx8g", "-XX:+UseSerialGC"));
        command.addAll(List.of("-d", "brainfuck", "--cell-bits", "64", "--max-memory", "7G", "--engine", engine,
                "-s", "+[" + ">".repeat(100_000) + "+.]"));
        Process bfork = start(new ProcessBuilder(command));

        String messages = messages(bfork);

        assertEquals(3, bfork.waitFor(), messages);
        assertTrue(messages.contains("a tape holds at most 2 GiB"), messages);
    }

    @Test
    @Tag("slow")
    @Tag("gigabytes")
    @Timeout(300)
    void noAddressOverflowsAtEitherEndOfTheLongestTape() throws Exception {
        OperatingSystemMXBean system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        assumeTrue(system.getTotalMemorySize() >= 12L << 30);
        Process host = start(new ProcessBuilder(
                Jvm.running(LongestTape.class, "-Xms7g", "-Xmx7g", "-Xmn64m", "-XX:+UseSerialGC"))
                .redirectErrorStream(true));

        assertEquals(8 * EVERY_ENGINE.size() + " compared\n", read(host, 10_000));
    }

    @Test
    void runsThatFillTheHeapTogetherEndAtTheMemoryLimit() throws Exception {
        Process host = start(new ProcessBuilder(Jvm.running(CrowdedHeap.class, "-Xmx48m")).redirectErrorStream(true));

        assertEquals("MEMORY_LIMIT\n".repeat(6) + "alive\n", read(host, 10_000));
    }

    /** A shell that runs the build in the background leaves Ctrl-C ignored, which a JVM would inherit. */
    private static ProcessBuilder bfork(String... arguments) {
        String executable = System.getProperty("bfork.executable");
        List<String> bfork = executable == null ? Jvm.bfork("-XX:+UseSerialGC") : List.of(executable);
        return new ProcessBuilder(Stream.of(List.of("env", "--default-signal=INT"), bfork, List.of(arguments))
                .flatMap(List::stream).toList());
    }

    private Process start(ProcessBuilder builder) throws IOException {
        processes.add(builder.start());
        return processes.getLast();
    }

    private static void signal(Process process, String name) throws Exception {
        assertEquals(0, new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor());
    }

    private static String read(Process process, int most) throws IOException {
        return new String(process.getInputStream().readNBytes(most), StandardCharsets.ISO_8859_1);
    }

    private static String messages(Process process) throws IOException {
        return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
