package org.bfork.stress.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The parts that time a folder's programs, and start-up. */
final class SpeedParts {
    /** On less than this, start-up is most of bfork's time, and a ratio says little. */
    private static final double LONG_SECONDS = 0.3;

    private final Track track;
    private final Report report;

    /** One program's figures: bfork's, the time of the faster peer, and the memory of the leaner. */
    private record Match(String name, Timing ours, Timing startUp, double peer, double peerMebibytes) {
        double memoryRatio() {
            return ours.mebibytes() / peerMebibytes;
        }

        double ratio() {
            return ours.seconds() / peer;
        }

        double ratioLessStartUp() {
            return ours.less(startUp) / peer;
        }

        double secondsBehind() {
            return ours.less(startUp) - peer;
        }
    }

    SpeedParts(Track track, Report report) {
        this.track = track;
        this.report = report;
    }

    /** Among the samples, the large ones are judged on memory too, and those held out were not looked at in tuning. */
    void longPrograms(List<Sample> samples, List<String> large, List<String> heldOut, List<Peer> peers)
            throws IOException, InterruptedException {
        List<Match> matches = compare("Long programs", samples, peers);
        List<Match> lasting = matches.stream().filter(match -> match.peer() >= LONG_SECONDS).toList();
        reportMean("all on which the faster peer takes 0.3 s or more", lasting, 0.6);
        reportMean("those of them that were held out", named(heldOut, lasting), 0.6);
        reportMean("the large programs", named(large, matches), 0.9);
        report.atMost("less start-up, worst program", worst(lasting, Match::ratioLessStartUp), 1.1);
        report.atMost("peak memory on the large programs against the leaner peer, worst",
                worst(named(large, matches), Match::memoryRatio), 2);
        matches.stream().filter(match -> match.name().equalsIgnoreCase("Mandelbrot")).forEach(match ->
                report.atMost("peak resident MiB on " + match.name(), match.ours().mebibytes(), 100));
    }

    void shortPrograms(List<Sample> samples, List<Peer> peers) throws IOException, InterruptedException {
        List<Match> matches = compare("Short programs", samples, peers);
        report.atMost("short programs less start-up, most seconds behind the faster peer",
                worst(matches, Match::secondsBehind), 0.05);
    }

    void interpreter(List<Sample> samples, List<Peer> peers) throws IOException, InterruptedException {
        List<Sample> narrow = samples.stream().filter(sample -> sample.cellBits() == 8).toList();
        List<Match> matches = compare("The interpreter", narrow, peers, "--engine", "interpreter");
        report.atMost("the interpreter against its peer, geometric mean (" + contested(matches).count() + " programs)",
                mean(matches, Match::ratio), 1.25);
    }

    void saturating(List<Sample> samples) throws IOException, InterruptedException {
        report.table("Saturating cells", List.of("Program", "Wrapping", "Saturating", "Ratio"));
        List<Double> ratios = new ArrayList<>();
        for (Sample sample : samples) {
            List<Timing> times = track.race(List.of(track.bfork(sample, "--cell-overflow", "wrap"),
                    track.bfork(sample, "--cell-overflow", "saturate")));
            ratios.add(times.get(1).seconds() / times.get(0).seconds());
            report.row(List.of(sample.name(), times.get(0).describe(), times.get(1).describe(),
                    Report.number(ratios.getLast())));
        }
        report.atMost("saturating against wrapping, worst program",
                ratios.stream().reduce(Math::max).orElse(Double.NaN), 1.1);
    }

    void hello() throws IOException, InterruptedException {
        List<Timing> times = track.race(List.of(track.bforkStartUp(), track.javaStartUp()));
        report.table("Hello world", List.of("bfork", "Java, one line"));
        report.row(times.stream().map(Timing::describe).toList());
        report.atMost("hello world against Java", times.get(0).seconds() / times.get(1).seconds(), 1.35);
    }

    private List<Match> compare(String title, List<Sample> samples, List<Peer> peers, String... options)
            throws IOException, InterruptedException {
        List<Match> matches = new ArrayList<>();
        if (samples.isEmpty()) {
            return matches;
        }
        List<String> columns = new ArrayList<>(List.of("Program", "bfork", "bfork's start-up"));
        peers.forEach(peer -> columns.add(peer.name()));
        columns.addAll(List.of("Ratio", "Ratio less start-up", "Seconds behind, less start-up"));
        report.table(title, columns);
        for (Sample sample : samples) {
            List<Entrant> entrants = new ArrayList<>(List.of(track.bfork(sample, options), track.bforkStartUp()));
            entrants.addAll(Peer.allOn(sample, peers));
            List<Timing> times = track.race(entrants);
            List<Timing> ofPeers = times.subList(2, times.size());
            Match match = new Match(sample.name(), times.get(0), times.get(1), Timing.fastest(ofPeers),
                    Timing.leanest(ofPeers));
            matches.add(match);
            row(sample.name(), times.stream().map(Timing::describe).toList(),
                    match.ratio(), match.ratioLessStartUp(), match.secondsBehind());
        }
        row("geometric mean", Collections.nCopies(2 + peers.size(), ""),
                mean(matches, Match::ratio), mean(matches, Match::ratioLessStartUp), Double.NaN);
        return matches;
    }

    private void reportMean(String which, List<Match> matches, double target) {
        report.atMost("whole process against the faster peer, geometric mean of " + which + " ("
                + contested(matches).count() + ")", mean(matches, Match::ratio), target);
    }

    private static List<Match> named(List<String> names, List<Match> matches) {
        return matches.stream().filter(match -> names.contains(match.name())).toList();
    }

    private void row(String name, List<String> times, double... figures) {
        report.row(Stream.of(List.of(name), times, Arrays.stream(figures).mapToObj(Report::number).toList())
                .flatMap(List::stream).toList());
    }

    /** A program that no peer ran is left out. One that bfork did not finish stays, and spoils the figure. */
    private static Stream<Match> contested(List<Match> matches) {
        return matches.stream().filter(match -> !Double.isNaN(match.peer()));
    }

    private static double mean(List<Match> matches, ToDoubleFunction<Match> ratio) {
        return Summary.geometricMean(contested(matches).mapToDouble(ratio));
    }

    private static double worst(List<Match> matches, ToDoubleFunction<Match> figure) {
        return Summary.worst(contested(matches).mapToDouble(figure));
    }
}
