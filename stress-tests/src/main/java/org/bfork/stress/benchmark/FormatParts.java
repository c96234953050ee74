package org.bfork.stress.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part that times copying numbers and characters, against copying the same bytes. */
final class FormatParts {
    private static final String COPY = ",[.,]";
    /** The first letters of some scripts, whose characters take one to four bytes. */
    private static final int[] SCRIPTS = {'a', 0x430, 0x4E00, 0x1F600};

    private final Track track;
    private final Report report;
    private final int shrink;
    private final List<Double> ratios = new ArrayList<>();

    FormatParts(Track track, Report report, int shrink) {
        this.track = track;
        this.report = report;
        this.shrink = shrink;
    }

    void copying() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        report.table("Copying in a format", List.of("Input", "Form", "As bytes", "In the format", "Ratio"));
        for (int bits : List.of(8, 32, 64)) {
            compare("numbers of " + bits + " bits", "decimal", bits, text(1_000_000,
                    () -> Long.toUnsignedString(random.nextLong() >>> (Long.SIZE - bits) | 1) + "\n"));
        }
        compare("ASCII characters", "utf8", 32, text(10_000_000, () -> letter(random, 'a')));
        compare("Chinese characters", "utf8", 16, text(10_000_000, () -> letter(random, SCRIPTS[2])));
        compare("characters of mixed lengths", "utf8", 32,
                text(10_000_000, () -> letter(random, SCRIPTS[random.nextInt(SCRIPTS.length)])));
        report.atMost("copying in a format against bytes, worst case",
                ratios.stream().reduce(Math::max).orElseThrow(), 5);
    }

    private void compare(String name, String format, int bits, String text) throws IOException {
        // Without -q, the search for Windows line ends would add the same time to both.
        Sample sample = track.scratch.sample(name, COPY, "-q --eof 0 --cell-bits " + bits, text)
                .reading(Files.writeString(track.scratch.file("formats.in"), text));
        List<Entrant> entrants = List.of(track.bfork(sample), track.bfork(sample, "--io", format),
                track.bforkJvm(sample), track.bforkJvm(sample, "--io", format));
        List<Timing> times = track.race(entrants);
        for (int i = 0; i < entrants.size(); i += 2) {
            ratios.add(times.get(i + 1).seconds() / times.get(i).seconds());
            report.row(List.of(name, entrants.get(i).name(), times.get(i).describe(), times.get(i + 1).describe(),
                    Report.number(ratios.getLast())));
        }
    }

    private String text(int values, Supplier<String> value) {
        return Stream.generate(value).limit(values >> shrink).collect(Collectors.joining());
    }

    private static String letter(SplittableRandom random, int first) {
        return Character.toString(first + random.nextInt(26));
    }
}
