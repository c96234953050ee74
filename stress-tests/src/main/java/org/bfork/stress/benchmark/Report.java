package org.bfork.stress.benchmark;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints Markdown tables as their figures come, and at the end one of all targets. */
final class Report {
    private final PrintWriter out;
    private final List<List<String>> targets = new ArrayList<>();

    Report(PrintWriter out) {
        this.out = out;
    }

    static String number(double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, Math.abs(value) < 100 ? "%.2f" : "%.0f", value);
    }

    void table(String title, List<String> columns) {
        out.printf("%n### %s%n%n", title);
        row(columns);
        row(Collections.nCopies(columns.size(), "---"));
    }

    void row(List<String> cells) {
        out.println(cells.stream().map(cell -> cell.replace("|", "\\|"))
                .collect(Collectors.joining(" | ", "| ", " |")));
        out.flush();
    }

    void atMost(String measure, double value, double target) {
        target(measure, value, "at most " + number(target), value <= target);
    }

    void atLeast(String measure, double value, double target) {
        target(measure, value, "at least " + number(target), value >= target);
    }

    void printTargets() {
        table("Targets", List.of("Measure", "Result", "Target", "Met"));
        targets.forEach(this::row);
    }

    private void target(String measure, double value, String target, boolean met) {
        String verdict = met ? "yes" : "**no**";
        targets.add(List.of(measure, number(value), target, Double.isNaN(value) ? "not measured" : verdict));
    }
}
