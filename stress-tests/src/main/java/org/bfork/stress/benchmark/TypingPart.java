package org.bfork.stress.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The part that times the language server's findings after a key, in a server that has only just started. */
final class TypingPart {
    /** The last makes an error, which shows that the server has read the keys. */
    private static final String KEYS = "+>-<x.+ -]";
    /** Each keeps some part of the linter at its limit. */
    private static final Map<String, String> MADE_UP = new TreeMap<>(Map.of(
            "forks, prose and a long run", "a well-known trick\n+Y[-]-[>-[>-[>-[>+<-]<-]<-]<-]\n",
            "prose", "Yes, this is a well-known way. Your turn, then.\n",
            "stray brackets", "]]]]]]]]]\n",
            "short lines", "+\n>\n[\n-\n]\n<\n"));

    private record Typed(String name, List<String> options, String text) { }

    private final Track track;
    private final Report report;
    private final int shrink;

    TypingPart(Track track, Report report, int shrink) {
        this.track = track;
        this.report = report;
        this.shrink = shrink;
    }

    void measure(List<Sample> samples) throws IOException {
        List<Typed> sources = new ArrayList<>();
        MADE_UP.forEach((name, text) -> sources.add(new Typed(name, List.of("--byte-rollover"), text)));
        for (Sample sample : samples) {
            sources.add(new Typed(sample.name(), sample.options(), Files.readString(sample.file(), ISO_8859_1)));
        }
        measure("100 KB", 100_000 >> shrink, 100, sources);
        measure("2 MB", 2_000_000 >> shrink, 1_000, sources);
    }

    private void measure(String size, int length, int targetMillis, List<Typed> sources) throws IOException {
        report.table("Findings after a key, in " + size,
                List.of("Source", "Start and first findings", "Median key", "Slowest key"));
        double slowest = 0;
        for (Typed source : sources) {
            String text = resized(source.text(), length);
            double[] millis = new double[KEYS.length()];
            long start = System.nanoTime();
            try (Typist typist = new Typist(track.languageServer(), source.options(), text)) {
                double opening = millisSince(start);
                int middle = (int) text.lines().count() / 2;
                boolean hasError = false;
                for (int i = 0; i < millis.length; i++) {
                    start = System.nanoTime();
                    hasError = typist.type(i == millis.length - 1 ? 0 : middle, KEYS.charAt(i))
                            .at("/0/severity").asInt() == 1;
                    millis[i] = millisSince(start);
                }
                if (!hasError) {
                    throw new IOException("the language server has missed a stray bracket in " + source.name());
                }
                Arrays.sort(millis);
                slowest = Math.max(slowest, millis[millis.length - 1]);
                report.row(List.of(source.name(), Report.number(opening), Report.number(millis[millis.length / 2]),
                        Report.number(millis[millis.length - 1])));
            }
        }
        report.atMost("milliseconds from a key to the findings in " + size + ", worst case", slowest, targetMillis);
    }

    /** Repeats or cuts a source. Brackets that the cut leaves open are findings like any others. */
    private static String resized(String text, int length) {
        return ("\n" + text).repeat(length / (text.length() + 1) + 1).substring(0, length);
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
