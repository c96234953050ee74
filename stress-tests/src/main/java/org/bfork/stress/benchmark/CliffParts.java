package org.bfork.stress.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.model.Dialect;

/** The parts that time programs of the kinds that are apt to fall off the fast path. */
final class CliffParts {
    private static final List<Integer> DENSE_COMMANDS = List.of(200_000, 2_000_000, 20_000_000);
    private static final int ENDLESS_PROGRAMS = 120;
    private static final int ENDLESS_STEPS = 20_000_000;

    private final Track track;
    private final Report report;
    private final int shrink;

    CliffParts(Track track, Report report, int shrink) {
        this.track = track;
        this.report = report;
        this.shrink = shrink;
    }

    void dense(List<Peer> jits) throws IOException {
        report.table("Dense code", Stream.of(Stream.of("Statements and commands", "bfork"),
                jits.stream().map(Peer::name), Stream.of("Ratio")).flatMap(cells -> cells).toList());
        List<Double> ratios = new ArrayList<>();
        List<Double> growth = new ArrayList<>();
        for (HotPrograms.Statements kind : HotPrograms.Statements.values()) {
            double before = Double.POSITIVE_INFINITY;
            for (int commands : DENSE_COMMANDS) {
                Sample sample = sample(kind.name().toLowerCase(Locale.ROOT) + " " + (commands >> shrink),
                        HotPrograms.dense(kind, commands >> shrink));
                List<Entrant> entrants = new ArrayList<>(List.of(track.bfork(sample)));
                entrants.addAll(Peer.allOn(sample, jits));
                List<Timing> times = track.race(entrants);
                double seconds = times.getFirst().seconds();
                ratios.add(seconds / Timing.fastest(times.subList(1, times.size())));
                growth.add(seconds / before);
                before = seconds;
                row(sample, times, ratios.getLast());
            }
        }
        report.atMost("dense code against the JITs, worst", worst(ratios), 1.1);
        report.atMost("ten times the dense code, worst step", worst(growth), 12);
    }

    void endless() throws IOException, InterruptedException {
        report.table("Endless programs, against a plain interpreter",
                List.of("Machine code", "Runs", "Median", "Over 2", "Worst", "Its program"));
        for (boolean machineCode : List.of(true, false)) {
            List<List<String>> runs = Host.lines(EndlessRuns.class, machineCode, halved(ENDLESS_PROGRAMS),
                    halved(ENDLESS_STEPS)).stream().map(Peer::words)
                    .sorted(Comparator.comparingDouble(CliffParts::ratioOf)).toList();
            report.row(List.of(machineCode ? "allowed" : "no", Integer.toString(runs.size()),
                    Report.number(ratioOf(runs.get(runs.size() / 2))),
                    Long.toString(runs.stream().filter(run -> ratioOf(run) > 2).count()),
                    Report.number(ratioOf(runs.getLast())),
                    String.join(" ", runs.getLast().subList(1, runs.getLast().size()))));
            report.atMost("endless programs against a plain interpreter, worst"
                    + (machineCode ? ", with machine code" : ""), ratioOf(runs.getLast()), 2);
        }
    }

    void warmUp() throws IOException {
        report.table("Code that the JVM is slow to warm up",
                List.of("Program", "auto without machine code", "interpreter", "Ratio"));
        List<Double> ratios = new ArrayList<>();
        for (Sample sample : List.of(sample("90 deep", HotPrograms.deep(90, halved(4_000))),
                sample("1,000 deep", HotPrograms.deep(halved(1_000), halved(250))),
                sample("300 wide", HotPrograms.wide(halved(300), halved(200))),
                sample("5,000 wide", HotPrograms.wide(halved(5_000), halved(12))))) {
            List<Timing> times = track.race(List.of(track.bforkWithoutMachineCode(sample),
                    track.bforkJvm(sample, "--engine", "interpreter")));
            ratios.add(times.get(0).seconds() / times.get(1).seconds());
            row(sample, times, ratios.getLast());
        }
        report.atMost("auto without machine code against the interpreter, worst nest", worst(ratios), 1.3);
    }

    /** The library gives the output to expect, which the peers and the other engines then confirm. */
    private Sample sample(String name, String code) throws IOException {
        return track.scratch.sample(name, code, "-d brainfuck",
                Program.compile(code, Dialect.BRAINFUCK).run(new byte[0]).orThrow().output());
    }

    private int halved(int count) {
        return Math.max(1, count >> shrink);
    }

    private void row(Sample sample, List<Timing> times, double ratio) {
        report.row(Stream.of(Stream.of(sample.name()), times.stream().map(Timing::describe),
                Stream.of(Report.number(ratio))).flatMap(cells -> cells).toList());
    }

    private static double ratioOf(List<String> run) {
        return Double.parseDouble(run.getFirst());
    }

    private static double worst(List<Double> ratios) {
        return Summary.worst(ratios.stream().mapToDouble(Double::doubleValue));
    }
}
