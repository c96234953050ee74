package org.bfork.stress.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The parts that time bfork's engines against each other, in the JVM form, which alone has them all. */
final class EngineParts {
    private final Track track;
    private final Report report;

    EngineParts(Track track, Report report) {
        this.track = track;
        this.report = report;
    }

    void bytecode(List<Sample> longOnes, List<Sample> shortOnes) throws IOException {
        report.table("Bytecode, long programs", List.of("Program", "bytecode", "native", "interpreter",
                "auto without machine code", "Against native", "Against the interpreter"));
        List<Double> againstNative = new ArrayList<>();
        List<Double> againstInterpreter = new ArrayList<>();
        for (Sample sample : longOnes) {
            List<Timing> times = track.race(List.of(on("bytecode", sample), on("native", sample),
                    on("interpreter", sample), track.bforkWithoutMachineCode(sample)));
            againstNative.add(times.get(0).seconds() / times.get(1).seconds());
            againstInterpreter.add(times.get(0).seconds() / Timing.fastest(List.of(times.get(2))));
            row(sample, times, againstNative.getLast(), againstInterpreter.getLast());
        }
        report.atMost("bytecode against native, geometric mean (" + longOnes.size() + " programs)",
                Summary.geometricMean(againstNative.stream().mapToDouble(Double::doubleValue)), 1.5);
        report.atMost("bytecode against native, worst program", worst(againstNative), 2.5);
        report.atMost("bytecode against the interpreter, worst program", worst(againstInterpreter), 1);
        shortPrograms(shortOnes);
    }

    private void shortPrograms(List<Sample> samples) throws IOException {
        report.table("Bytecode, short programs",
                List.of("Program", "auto without machine code", "interpreter", "Ratio"));
        List<Double> ratios = new ArrayList<>();
        for (Sample sample : samples) {
            List<Timing> times = track.race(
                    List.of(track.bforkWithoutMachineCode(sample), on("interpreter", sample)));
            ratios.add(times.get(0).seconds() / times.get(1).seconds());
            row(sample, times, ratios.getLast());
        }
        report.atMost("auto without machine code against the interpreter, worst short program", worst(ratios), 1.1);
    }

    private Entrant on(String engine, Sample sample) {
        return track.bforkJvm(sample, "--engine", engine);
    }

    private void row(Sample sample, List<Timing> times, Double... ratios) {
        report.row(Stream.of(Stream.of(sample.name()), times.stream().map(Timing::describe),
                Stream.of(ratios).map(Report::number)).flatMap(cells -> cells).toList());
    }

    private static double worst(List<Double> ratios) {
        return Summary.worst(ratios.stream().mapToDouble(Double::doubleValue));
    }
}
