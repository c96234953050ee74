package org.bfork.stress.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.stress.benchmark.Standings.Match;

/** The part that times both forms of bfork against the JITs, on every program of the manifest. */
final class Headline {
    private static final int EXECUTABLE = 0;
    private static final int JVM_FORM = 1;
    private static final int FIRST_JIT = 2;

    private final Track track;
    private final Report report;
    private final Standings standings = new Standings("bfork", "bfork-jvm");

    Headline(Track track, Report report) {
        this.track = track;
        this.report = report;
    }

    void measure(Shelf shelf, List<Peer> jits) throws IOException, InterruptedException {
        report.table("All programs; † marks those held out", Stream.of(List.of("Program", "Set", "bfork", "bfork-jvm"),
                jits.stream().map(Peer::name).toList(), List.of("Ratio", "Ratio of bfork-jvm"))
                .flatMap(List::stream).toList());
        for (Listing listing : shelf.listings) {
            Optional<Sample> sample = shelf.sample(listing);
            List<Timing> times = sample.isPresent() ? race(sample.get(), jits)
                    : Collections.nCopies(FIRST_JIT + jits.size(), Timing.Missing.ABSENT);
            Match match = standings.add(listing, times);
            report.row(Stream.of(listing.nameAndSet(), times.stream().map(Timing::describe).toList(),
                    List.of(Report.number(match.ratio(EXECUTABLE)), Report.number(match.ratio(JVM_FORM))))
                    .flatMap(List::stream).toList());
        }
        standings.summarise(report, "Against the faster JIT");
        target(Group.TODAY, 0.6);
        target(Group.SHORT_CLASSICS, 0.9);
        target(Group.ELVM, 0.7);
        report.atMost("ELVM, peak memory against the first JIT, worst program",
                Summary.worst(standings.of(Group.ELVM::holds).stream().mapToDouble(Headline::memoryRatio)), 1.5);
    }

    private List<Timing> race(Sample sample, List<Peer> jits) throws IOException {
        List<Entrant> entrants = new ArrayList<>(List.of(track.bfork(sample), track.bforkJvm(sample)));
        entrants.addAll(Peer.allOn(sample, jits));
        return track.race(entrants);
    }

    /** A set from which a program is absent does not meet its target. */
    private void target(Group group, double most) {
        List<Match> matches = standings.of(group::holds);
        report.atMost(group.title + " against the faster JIT, geometric mean of " + matches.size(),
                Summary.geometricMean(Standings.ratios(matches, EXECUTABLE)), most);
    }

    private static double memoryRatio(Match match) {
        return match.isContested() ? match.forms().get(EXECUTABLE).mebibytes() / match.peers().getFirst().mebibytes()
                : Double.NaN;
    }
}
