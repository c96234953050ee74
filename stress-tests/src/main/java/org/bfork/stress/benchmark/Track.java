package org.bfork.stress.benchmark;

import static org.bfork.stress.Snippets.write;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs entrants as processes, one at a time. GNU time gives their peak memory. */
final class Track {
    static final String GNU_TIME = "/usr/bin/time";

    /** Below this, the millisecond that GNU time adds would show. */
    private static final double QUICK_SECONDS = 0.5;
    /** A quick entrant repeats its run for about this long in each round. */
    private static final double TURN_SECONDS = 0.1;
    private static final int MOST_LAPS_IN_A_TURN = 20;

    final Scratch scratch;

    private final Path installation;
    private final int rounds;
    private final double cutOffSeconds;
    private final PrintWriter progress;
    private boolean bforkWasWrong;

    Track(Path installation, Scratch scratch, int rounds, double cutOffSeconds, PrintWriter progress) {
        if (!Files.isExecutable(Path.of(GNU_TIME))) {
            throw new IllegalStateException(GNU_TIME + " is missing: install GNU time (the package time)");
        }
        this.installation = installation;
        this.scratch = scratch;
        this.rounds = rounds;
        this.cutOffSeconds = cutOffSeconds;
        this.progress = progress;
    }

    boolean bforkWasWrong() {
        return bforkWasWrong;
    }

    /** bfork's executable on a sample, with more options after the sample's own. */
    Entrant bfork(Sample sample, String... options) {
        return installed("bin/bfork", sample, options);
    }

    /** Likewise for its JVM form. */
    Entrant bforkJvm(Sample sample, String... options) {
        return installed("lib/bfork/bfork-jvm", sample, options);
    }

    /** The launcher grants native access, so this names a processor for which there is no machine code. */
    Entrant bforkWithoutMachineCode(Sample sample) {
        return bforkJvm(sample).under("env", "BFORK_JAVA_OPTIONS=-Dos.arch=other")
                .named("bfork-jvm without machine code");
    }

    /** As {@link #bfork}, for a subcommand of the executable. */
    Entrant tool(String name, Sample sample, String... options) {
        List<String> command = new ArrayList<>(bfork(sample, options).command());
        command.add(1, name);
        return new Entrant("bfork " + name, true, command, sample, 0);
    }

    /** The command that an editor starts. */
    List<String> languageServer() {
        return List.of(form("bin/bfork").toString(), "lsp");
    }

    Sample hello() throws IOException {
        return scratch.sample("start-up", write(OneLine.TEXT), "", OneLine.TEXT);
    }

    /** bfork on hello world. Its time is what is meant by bfork's start-up. */
    Entrant bforkStartUp() throws IOException {
        return bfork(hello()).named("bfork, hello world");
    }

    Entrant javaStartUp() throws IOException {
        return new Entrant("Java, one line", false, scratch.java("Serial", OneLine.class), hello(), 0);
    }

    /** Runs the entrants in turn, round after round. Gives each one's median time and highest peak, or its fault. */
    List<Timing> race(List<? extends Contender> contenders) throws IOException {
        List<List<Timing>> laps = contenders.stream().<List<Timing>>map(_ -> new ArrayList<>()).toList();
        for (int round = 1; round <= rounds; round++) {
            for (int i = 0; i < contenders.size(); i++) {
                switch (contenders.get(i)) {
                    case Entrant entrant -> takeTurn(entrant, laps.get(i));
                    case Timing.Missing missing -> laps.get(i).add(missing);
                }
            }
        }
        return laps.stream().map(Track::summary).toList();
    }

    /** One run under GNU time. */
    Timing once(Entrant entrant) throws IOException {
        return once(entrant, cutOffSeconds);
    }

    /** Likewise, with a cut-off of its own. */
    Timing once(Entrant entrant, double cutOff) throws IOException {
        Path peak = scratch.file("peak");
        Timing timing = lap(entrant.under(GNU_TIME, "--quiet", "-f", "%M", "-o", peak.toString()), Double.NaN, cutOff);
        if (timing instanceof Timing.Finished) {
            timing = new Timing.Finished(timing.seconds(), Long.parseLong(Files.readString(peak).strip()) / 1024.0);
        }
        progress.printf("%s, %s: %s%n", entrant.sample().name(), entrant.name(), timing.describe()).flush();
        return timing;
    }

    private Path form(String path) {
        Path form = installation.resolve(path);
        if (!Files.isExecutable(form)) {
            throw new IllegalStateException(form + " is missing: --installed takes the --prefix of install.sh");
        }
        return form;
    }

    private Entrant installed(String path, Sample sample, String... options) {
        Path form = form(path);
        List<String> command = Stream.of(List.of(form.toString()), sample.options(), List.of(options),
                List.of("-f", sample.file().toString())).flatMap(List::stream).toList();
        return new Entrant((form.getFileName() + " " + String.join(" ", options)).strip(), true, command, sample, 0);
    }

    /** The first lap gives the peak memory, and shows whether the entrant is quick. A fault ends its laps. */
    private void takeTurn(Entrant entrant, List<Timing> laps) throws IOException {
        if (laps.isEmpty() || (!isQuick(laps) && goesOn(laps))) {
            laps.add(once(entrant));
        }
        if (isQuick(laps)) {
            Timing first = laps.getFirst();
            int count = Math.clamp((long) (TURN_SECONDS / first.seconds()), 1, MOST_LAPS_IN_A_TURN);
            for (int i = 0; i < count && goesOn(laps); i++) {
                laps.add(lap(entrant, first.mebibytes(), cutOffSeconds));
            }
        }
    }

    private static boolean isQuick(List<Timing> laps) {
        return laps.getFirst().seconds() < QUICK_SECONDS;
    }

    private static boolean goesOn(List<Timing> laps) {
        return laps.getLast() instanceof Timing.Finished;
    }

    private static Timing summary(List<Timing> laps) {
        if (!goesOn(laps)) {
            return laps.getLast();
        }
        double[] times = laps.stream().skip(isQuick(laps) ? 1 : 0).mapToDouble(Timing::seconds).sorted().toArray();
        return new Timing.Finished((times[(times.length - 1) / 2] + times[times.length / 2]) / 2,
                laps.stream().mapToDouble(Timing::mebibytes).max().orElseThrow());
    }

    /** The kernel would count this JVM's memory for a child's peak, so that figure has to come from elsewhere. */
    private Timing lap(Entrant entrant, double mebibytes, double cutOff) throws IOException {
        // Emptying a large file and making a new one take time, which is not the entrant's.
        Path output = scratch.file("output");
        Files.deleteIfExists(output);
        Files.createFile(output);
        Stopwatch.Reading reading = Stopwatch.time(entrant.command(),
                entrant.sample().input().orElse(Stopwatch.NOTHING), output, cutOff);
        Timing timing;
        if (reading.seconds() >= cutOff) {
            timing = new Timing.CutOff(cutOff);
        } else if (reading.status() != entrant.status()) {
            timing = new Timing.Wrong("exit status " + reading.status());
        } else if (!Digest.of(Files.readAllBytes(output)).equals(entrant.sample().expected())) {
            timing = new Timing.Wrong("wrong output");
        } else {
            timing = new Timing.Finished(reading.seconds(), mebibytes);
        }
        bforkWasWrong |= entrant.isBfork() && timing instanceof Timing.Wrong;
        return timing;
    }
}
