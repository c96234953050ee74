package org.bfork.stress.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What a process takes while nobody reads its output. It never ends, so it is watched through /proc. */
record Stall(double mebibytes, double percentBusy) {
    private static final Duration SETTLE = Duration.ofSeconds(3);
    private static final Duration WATCH = Duration.ofSeconds(2);
    private static final int LINES_CHECKED = 100_000;

    /** Stalls a command that writes this line without end, and then checks that it goes on. */
    static Stall watch(List<String> command, String line) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectError(Redirect.DISCARD).start();
        try {
            Thread.sleep(SETTLE);
            Duration before = busy(process);
            Thread.sleep(WATCH);
            Stall stall = new Stall(peak(process), 100.0 * busy(process).minus(before).toNanos() / WATCH.toNanos());
            byte[] expected = line.repeat(LINES_CHECKED).getBytes(StandardCharsets.US_ASCII);
            if (!Arrays.equals(expected, process.getInputStream().readNBytes(expected.length))) {
                throw new IllegalStateException("wrong output after a stall");
            }
            return stall;
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static Duration busy(Process process) {
        return process.info().totalCpuDuration().orElseThrow(() -> new IllegalStateException("bfork did not stall"));
    }

    private static double peak(Process process) throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0).findFirst().orElseThrow();
    }
}
