package org.bfork.stress.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The parts that time what counts steps: counted runs, the tools, lockstep, and small runs under a limit. */
final class StepParts {
    private static final int SAMPLE_MILLIS = 400;

    private final Track track;
    private final Report report;
    private final int shrink;

    StepParts(Track track, Report report, int shrink) {
        this.track = track;
        this.report = report;
        this.shrink = shrink;
    }

    void counting(List<Sample> samples) throws IOException {
        report.table("Counting steps", List.of("Program", "plain", "--count-steps", "Ratio"));
        List<Double> ratios = new ArrayList<>();
        for (Sample sample : samples) {
            List<Timing> times = track.race(List.of(track.bfork(sample), track.bfork(sample, "--count-steps")));
            ratios.add(times.get(1).seconds() / times.get(0).seconds());
            report.row(List.of(sample.name(), times.get(0).describe(), times.get(1).describe(),
                    Report.number(ratios.getLast())));
        }
        report.atMost("counting against a plain run, worst program",
                Summary.worst(ratios.stream().mapToDouble(Double::doubleValue)), 1.5);
    }

    /** The programs must not fork, and must leave cell 29,999 alone. */
    void tools(List<Sample> samples) throws IOException {
        report.table("The tools, against a plain run",
                List.of("Program", "plain", "profile", "continue, breakpoint", "continue, watch", "and back"));
        for (Sample sample : samples) {
            String page = track.scratch.file("profile.html").toString();
            List<Timing> times = track.race(List.of(track.bfork(sample), track.tool("profile", sample, "-o", page),
                    debugging(sample, "break 1:1", "continue"), debugging(sample, "watch 29999", "continue"),
                    debugging(sample, "watch 29999", "continue", "back")));
            List<Double> ratios = times.stream().map(time -> time.seconds() / times.getFirst().seconds()).toList();
            report.row(Stream.concat(Stream.of(sample.name(), times.getFirst().describe()),
                    ratios.stream().skip(1).map(Report::number)).toList());
            report.atMost("profile against a plain run, " + sample.name(), ratios.get(1), 4);
            report.atMost("continue against a plain run, " + sample.name(), Math.max(ratios.get(2), ratios.get(3)), 4);
        }
    }

    /** Every entrant has one core, since lockstep uses no more. */
    void lockstep(Path examples) throws IOException {
        // The order of the bytes depends on the schedule.
        String size = Files.size(examples.resolve("mandelbrot.out")) + "\n";
        Sample picture = track.scratch.sample("mandelbrot.bf", Files.readString(examples.resolve("mandelbrot.bf")), "",
                size);
        String[] countingBytes = {"sh", "-c", "\"$@\" 2>/dev/null | wc -c", "sh"};
        List<Timing> times = track.race(Stream.of(
                track.bfork(picture, "--schedule", "ordered", "--count-steps").under(countingBytes),
                track.bfork(picture, "--schedule", "lockstep").under(countingBytes),
                debugging(picture, "watch 29999", "continue", "back 1000000"))
                .map(entrant -> entrant.under("taskset", "-c", "0")).toList());
        report.table("Lockstep on one core", List.of("Program", "ordered, counted", "lockstep", "watch, and back"));
        report.row(Stream.concat(Stream.of(picture.name()), times.stream().map(Timing::describe)).toList());
        report.atMost("lockstep against a counted ordered run", times.get(1).seconds() / times.get(0).seconds(), 2);
        report.atMost("continue with a watch and back, against that run",
                times.get(2).seconds() / times.get(0).seconds(), 5);
    }

    void smallRuns() throws IOException, InterruptedException {
        report.table("Small runs, in microseconds",
                List.of("Work", "Machine code", "Plain interpreter", "bfork", "Ratio", "Runs of two threads"));
        for (boolean machineCode : List.of(false, true)) {
            List<String> lines = Host.lines(SmallRuns.class, machineCode, SAMPLE_MILLIS >> shrink);
            reportSmallRuns("hello world, compiled once", machineCode, lines.get(0), 1);
            reportSmallRuns("random programs, compiled and run", machineCode, lines.get(1), 1.5);
        }
    }

    /** Its script takes the place of the sample's input, which the program gets from the file. */
    private Entrant debugging(Sample sample, String... script) throws IOException {
        Path commands = Files.write(track.scratch.file(String.join("-", script)), List.of(script));
        String input = sample.input().orElse(Stopwatch.NOTHING).toString();
        Sample scripted = track.scratch.sample(sample.name(), "", "", "").reading(commands);
        Entrant debugger = track.tool("debug", sample, "--input", input)
                .under("sh", "-c", "\"$@\" 2>&1 | grep -a 'has ended after' >/dev/null", "sh");
        return new Entrant("debug: " + String.join(", ", script), true, debugger.command(), scripted, 0);
    }

    private void reportSmallRuns(String work, boolean machineCode, String figures, double target) {
        double[] nanos = Peer.words(figures).stream().mapToDouble(Double::parseDouble).toArray();
        report.row(List.of(work, machineCode ? "allowed" : "no", Report.number(nanos[0] / 1000),
                Report.number(nanos[1] / 1000), Report.number(nanos[1] / nanos[0]),
                Report.number(nanos[1] / nanos[2])));
        String name = work + (machineCode ? ", with machine code" : "");
        report.atMost(name + ", against a plain interpreter", nanos[1] / nanos[0], target);
        report.atLeast(name + ", runs of two threads against one", nanos[1] / nanos[2], 1.8);
    }
}
