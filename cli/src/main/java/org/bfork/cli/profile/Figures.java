package org.bfork.cli.profile;

import java.util.Locale;

/** Writes numbers for people, the same in every locale. */
final class Figures {
    private Figures() { }

    static String exact(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count with its noun, such as "1 thread" or "2,048 threads". */
    static String of(long count, String noun) {
        return exact(count) + " " + noun + (count == 1 ? "" : "s");
    }

    static String time(long nanos) {
        if (nanos < 1_000_000) {
            return nanos / 1000 + " µs";
        }
        return nanos < 1_000_000_000 ? String.format(Locale.ROOT, "%.1f ms", nanos / 1e6)
                : String.format(Locale.ROOT, "%.2f s", nanos / 1e9);
    }

    /** A share, such as "12.5%", which suits a style sheet too. */
    static String percent(long part, long whole, int decimals) {
        String format = "%." + decimals + "f%%";
        return String.format(Locale.ROOT, format, whole == 0 ? 0 : 100.0 * part / whole);
    }
}
