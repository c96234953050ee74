package org.bfork.cli.options;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Numbers, sizes and times as users type them. What is too large for a long is as good as the largest. */
final class Quantities {
    static final ValueType<Duration> TIME =
            new ValueType<>("TIME", "a time above 0, such as 500ms, 2s or 1m", List.of(), Quantities::time);

    private Quantities() {
    }

    static ValueType<Long> count(long least) {
        return new ValueType<>("N", "a whole number, " + least + " or more", List.of(),
                word -> atLeast(least, wholeNumber(word)));
    }

    static ValueType<Long> size(long least) {
        String takes = "a size in bytes" + (least > 0 ? " above 0" : "") + ", such as 4096, 64M or 2G";
        return new ValueType<>("SIZE", takes, List.of(), word -> atLeast(least, bytes(word)));
    }

    private static long wholeNumber(String word) {
        if (numberEnd(word) < word.length() || word.contains(".")) {
            throw new IllegalArgumentException(word);
        }
        return scaled(word, 1);
    }

    private static long bytes(String word) {
        int shift = switch (unit(word)) {
            case "", "b" -> 0;
            case "k", "kb", "kib" -> 10;
            case "m", "mb", "mib" -> 20;
            case "g", "gb", "gib" -> 30;
            case "t", "tb", "tib" -> 40;
            default -> throw new IllegalArgumentException(word);
        };
        if (shift == 0 && word.contains(".")) {
            throw new IllegalArgumentException(word);
        }
        return scaled(word, 1L << shift);
    }

    private static Duration time(String word) {
        Duration unit = switch (unit(word)) {
            case "ms" -> Duration.ofMillis(1);
            case "", "s" -> Duration.ofSeconds(1);
            case "m", "min" -> Duration.ofMinutes(1);
            case "h" -> Duration.ofHours(1);
            default -> throw new IllegalArgumentException(word);
        };
        return Duration.ofNanos(atLeast(1, scaled(word, unit.toNanos())));
    }

    private static String unit(String word) {
        return word.substring(numberEnd(word)).toLowerCase(Locale.ROOT);
    }

    private static long scaled(String word, long unit) {
        BigDecimal value = new BigDecimal(word.substring(0, numberEnd(word))).multiply(BigDecimal.valueOf(unit));
        return value.min(BigDecimal.valueOf(Long.MAX_VALUE)).setScale(0, RoundingMode.DOWN).longValueExact();
    }

    private static int numberEnd(String word) {
        int end = 0;
        while (end < word.length() && "0123456789.".indexOf(word.charAt(end)) >= 0) {
            end++;
        }
        return end;
    }

    private static long atLeast(long least, long value) {
        if (value < least) {
            throw new IllegalArgumentException(Long.toString(value));
        }
        return value;
    }
}
