package org.bfork.stress.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bfork.stress.benchmark.Standings.Match;

/** The part that times {@code bfork compile} and its executables, on every program of the manifest. */
final class CompiledPart {
    private static final int EXECUTABLE = 0;
    private static final int FIRST_JIT = 1;
    private static final double MOST_AGAINST_C = 1.2;

    private final Track track;
    private final Report report;
    private final Workshop workshop;
    private final Standings againstJits = new Standings("the executable");
    private final Standings againstC = new Standings("the executable");
    private final Map<Listing, Timing> costs = new HashMap<>();

    CompiledPart(Track track, Report report, Workshop workshop) {
        this.track = track;
        this.report = report;
        this.workshop = workshop;
    }

    void measure(Shelf shelf, List<Peer> jits, List<Peer> translators) throws IOException, InterruptedException {
        report.table("All programs, compiled; † marks those held out",
                Stream.of(Stream.of("Program", "Set", "Compiling", "Executable"), jits.stream().map(Peer::name),
                        translators.stream().map(Workshop::nameOf), Stream.of("Ratio to JIT", "Ratio to C"))
                        .flatMap(cells -> cells).toList());
        int firstTranslator = FIRST_JIT + jits.size();
        for (Listing listing : shelf.listings) {
            Optional<Sample> sample = shelf.sample(listing);
            if (sample.isPresent()) {
                Workshop.Build build = workshop.compile(sample.get());
                enter(listing, build.cost(), race(sample.get(), build, jits, translators), firstTranslator);
            } else {
                enter(listing, Timing.Missing.ABSENT,
                        Collections.nCopies(firstTranslator + translators.size(), Timing.Missing.ABSENT),
                        firstTranslator);
            }
        }
        judgeAgainstJits();
        judgeAgainstC();
        judgeCompiling();
    }

    private List<Timing> race(Sample sample, Workshop.Build build, List<Peer> jits, List<Peer> translators)
            throws IOException {
        List<Contender> contenders = new ArrayList<>(List.of(build.executable()));
        contenders.addAll(Peer.allOn(sample, jits));
        for (Peer translator : translators) {
            contenders.add(workshop.translate(sample, translator));
        }
        return track.race(contenders);
    }

    private void enter(Listing listing, Timing cost, List<Timing> times, int firstTranslator) {
        costs.put(listing, cost);
        Match withJits = againstJits.add(listing, times.subList(0, firstTranslator));
        Match withC = againstC.add(listing,
                Stream.concat(Stream.of(times.get(EXECUTABLE)), times.stream().skip(firstTranslator)).toList());
        report.row(Stream.of(listing.nameAndSet(), List.of(cost.describe()),
                times.stream().map(Timing::describe).toList(),
                List.of(Report.number(withJits.ratio(EXECUTABLE)), Report.number(withC.ratio(EXECUTABLE))))
                .flatMap(List::stream).toList());
    }

    private void judgeAgainstJits() {
        againstJits.summarise(report, "Compiled, against the faster JIT");
        List<Match> all = againstJits.of(_ -> true);
        report.atMost("compiled, against the faster JIT, geometric mean of " + all.size(),
                Summary.geometricMean(Standings.ratios(all, EXECUTABLE)), 0.5);
    }

    /** A program drops out if only the translators fail on it. One without a time of bfork's spoils the figure. */
    private void judgeAgainstC() {
        againstC.summarise(report, "Compiled, against the translator's C");
        List<Match> all = againstC.of(_ -> true);
        List<Match> judged = all.stream()
                .filter(match -> match.isContested() || Double.isNaN(match.forms().get(EXECUTABLE).seconds())).toList();
        List<String> over = judged.stream().filter(match -> match.ratio(EXECUTABLE) > MOST_AGAINST_C)
                .sorted(Comparator.comparingDouble(match -> -match.ratio(EXECUTABLE)))
                .map(match -> match.listing().name()).toList();
        report.table("Compiled, over " + Report.number(MOST_AGAINST_C) + " against the translator's C",
                List.of("Programs", "Names, from the worst"));
        report.row(List.of(over.size() + " of " + all.stream().filter(Match::isContested).count(),
                String.join(", ", over)));
        report.atMost("compiled, against the translator's C, worst of " + judged.size(),
                Summary.worst(Standings.ratios(judged, EXECUTABLE)), MOST_AGAINST_C);
    }

    private void judgeCompiling() {
        report.atMost("compiling LostKng, seconds",
                Summary.worst(costs(listing -> listing.name().equals("LostKng")).mapToDouble(Timing::seconds)), 30);
        report.atMost("compiling ELVM, seconds, worst program",
                Summary.worst(costs(Group.ELVM::holds).mapToDouble(Timing::seconds)), 180);
        report.atMost("compiling ELVM, peak resident MiB, worst program",
                Summary.worst(costs(Group.ELVM::holds).mapToDouble(Timing::mebibytes)), 2048);
    }

    private Stream<Timing> costs(Predicate<Listing> wanted) {
        return costs.entrySet().stream().filter(cost -> wanted.test(cost.getKey())).map(Map.Entry::getValue);
    }
}
