package org.bfork.stress.benchmark;

import static org.bfork.stress.Snippets.write;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs entrants as processes, one at a time. GNU time gives their peak memory. */
final class Track {
    static final String GNU_TIME = "/usr/bin/time";

    private static final File NOTHING = new File("/dev/null");

    final Scratch scratch;

    private final List<String> bfork;
    private final int rounds;
    private final double cutOffSeconds;
    private final PrintWriter progress;
    private boolean bforkWasWrong;

    Track(List<String> bfork, Scratch scratch, int rounds, double cutOffSeconds, PrintWriter progress) {
        if (!Files.isExecutable(Path.of(GNU_TIME))) {
            throw new IllegalStateException(GNU_TIME + " is missing: install GNU time (the package time)");
        }
        this.bfork = bfork;
        this.scratch = scratch;
        this.rounds = rounds;
        this.cutOffSeconds = cutOffSeconds;
        this.progress = progress;
    }

    boolean bforkWasWrong() {
        return bforkWasWrong;
    }

    /** bfork on a sample, with more options after the sample's own. */
    Entrant bfork(Sample sample, String... options) {
        List<String> command = Stream.of(bfork, sample.options(), List.of(options),
                List.of("-f", sample.file().toString())).flatMap(List::stream).toList();
        return new Entrant(("bfork " + String.join(" ", options)).strip(), true, command, sample, 0);
    }

    /** Likewise for a subcommand. */
    Entrant tool(String name, Sample sample, String... options) {
        List<String> command = new ArrayList<>(bfork(sample, options).command());
        command.add(bfork.size(), name);
        return new Entrant("bfork " + name, true, command, sample, 0);
    }

    /** bfork on hello world. Its time is what is meant by bfork's start-up. */
    Entrant bforkStartUp() throws IOException {
        return bfork(hello()).named("bfork, hello world");
    }

    Entrant javaStartUp() throws IOException {
        return new Entrant("Java, one line", false, scratch.java("Serial", OneLine.class), hello(), 0);
    }

    /** Runs the entrants in turn, round after round. Gives each one's median time and highest peak, or its fault. */
    List<Timing> race(List<Entrant> entrants) throws IOException, InterruptedException {
        List<List<Timing>> laps = entrants.stream().<List<Timing>>map(_ -> new ArrayList<>()).toList();
        for (int round = 1; round <= rounds; round++) {
            for (int i = 0; i < entrants.size(); i++) {
                Entrant entrant = entrants.get(i);
                List<Timing> own = laps.get(i);
                if (own.isEmpty() || own.getLast() instanceof Timing.Finished) {
                    own.add(once(entrant));
                }
            }
        }
        return laps.stream().map(Track::summary).toList();
    }

    Timing once(Entrant entrant) throws IOException, InterruptedException {
        Timing timing = lap(entrant);
        bforkWasWrong |= entrant.isBfork() && timing instanceof Timing.Wrong;
        progress.printf("%s, %s: %s%n", entrant.sample().name(), entrant.name(), timing.describe()).flush();
        return timing;
    }

    private Sample hello() throws IOException {
        return scratch.sample("start-up", write(OneLine.TEXT), "", OneLine.TEXT);
    }

    private static Timing summary(List<Timing> laps) {
        if (!(laps.getLast() instanceof Timing.Finished)) {
            return laps.getLast();
        }
        double[] times = laps.stream().mapToDouble(Timing::seconds).sorted().toArray();
        return new Timing.Finished((times[(times.length - 1) / 2] + times[times.length / 2]) / 2,
                laps.stream().mapToDouble(Timing::mebibytes).max().orElseThrow());
    }

    private Timing lap(Entrant entrant) throws IOException, InterruptedException {
        Path output = scratch.file("output");
        Path peak = scratch.file("peak");
        // Emptying a large file takes time, which is not the next entrant's.
        Files.deleteIfExists(output);
        List<String> command = new ArrayList<>(List.of(GNU_TIME, "--quiet", "-f", "%M", "-o", peak.toString()));
        command.addAll(entrant.command());
        ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(output.toFile())
                .redirectInput(entrant.sample().input().map(Path::toFile).orElse(NOTHING))
                .redirectError(Redirect.DISCARD);
        long start = System.nanoTime();
        Process process = builder.start();
        if (!process.waitFor((long) (cutOffSeconds * 1e9), TimeUnit.NANOSECONDS)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
            return new Timing.CutOff(cutOffSeconds);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        if (process.exitValue() != entrant.status()) {
            return new Timing.Wrong("exit status " + process.exitValue());
        }
        if (Files.mismatch(output, entrant.sample().expected()) >= 0) {
            return new Timing.Wrong("wrong output");
        }
        return new Timing.Finished(seconds, Long.parseLong(Files.readString(peak).strip()) / 1024.0);
    }
}
