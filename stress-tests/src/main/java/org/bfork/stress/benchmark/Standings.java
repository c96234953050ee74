package org.bfork.stress.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How one or more forms of bfork fare against some peers, over the programs of the manifest. */
final class Standings {
    private final List<String> forms;
    private final List<Match> matches = new ArrayList<>();

    /** One program's times. */
    record Match(Listing listing, List<Timing> forms, List<Timing> peers) {
        /** A program that bfork did not finish is contested all the same, and spoils the figures that it is in. */
        boolean isContested() {
            return !Double.isNaN(Timing.fastest(peers));
        }

        double ratio(int form) {
            return forms.get(form).seconds() / Timing.fastest(peers);
        }
    }

    Standings(String... forms) {
        this.forms = List.of(forms);
    }

    static DoubleStream ratios(List<Match> some, int form) {
        return some.stream().mapToDouble(match -> match.ratio(form));
    }

    /** The times are those of the forms, and then the peers'. */
    Match add(Listing listing, List<Timing> times) {
        matches.add(new Match(listing, times.subList(0, forms.size()), times.subList(forms.size(), times.size())));
        return matches.getLast();
    }

    List<Match> of(Predicate<Listing> wanted) {
        return matches.stream().filter(match -> wanted.test(match.listing())).toList();
    }

    /** A table of all programs together, each set, and those held out. */
    void summarise(Report report, String title) {
        report.table(title, Stream.concat(Stream.of("Programs", "Measured"),
                forms.stream().flatMap(form -> Stream.of("Geometric mean of " + form, "Wins of " + form))).toList());
        report.row(row("all", _ -> true));
        for (Group group : Group.values()) {
            report.row(row(group.title, group::holds));
        }
        report.row(row("held out", Listing::heldOut));
    }

    private List<String> row(String title, Predicate<Listing> wanted) {
        List<Match> listed = of(wanted);
        List<Match> contested = listed.stream().filter(Match::isContested).toList();
        List<String> row = new ArrayList<>(List.of(title, contested.size() + " of " + listed.size()));
        for (int form = 0; form < forms.size(); form++) {
            row.add(Report.number(Summary.geometricMean(ratios(contested, form))));
            row.add(Long.toString(ratios(contested, form).filter(ratio -> ratio < 1).count()));
        }
        return row;
    }
}
