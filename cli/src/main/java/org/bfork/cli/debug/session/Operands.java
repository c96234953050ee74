package org.bfork.cli.debug.session;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.inspect.debug.TapeView;
import org.bfork.inspect.debug.ThreadName;

/** Reads the numbers that users type. What is wrong with one is a {@link Mistake}. */
public final class Operands {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,40}");
    private static final Pattern VALUE = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}{1,40})|[0-9]{1,40})");

    private Operands() {
    }

    /** A whole number from 1, where too large a one is as good as the largest. */
    public static long positive(String word, String what) {
        if (!NUMBER.matcher(word).matches() || new BigInteger(word).signum() <= 0) {
            throw new Mistake(what + " is a whole number, 1 or more, not '" + word + "'");
        }
        return new BigInteger(word).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    /** A thread's number, or its path in the fork tree. */
    public static ThreadName thread(String word) {
        if (NUMBER.matcher(word).matches()) {
            return ThreadName.ofNumber(positive(word, "a thread"));
        }
        return ThreadName.ofPath(word).orElseThrow(() -> new Mistake(
                "a thread is a whole number, or a path such as 1.2 for thread 1's second child, not '" + word + "'"));
    }

    /** A whole number from 0 to a bound. */
    public static long upTo(long most, String word, String what) {
        return within(word, Operands::plain, BigInteger.ZERO, BigInteger.valueOf(most), what + " is a number");
    }

    /** The index of a cell on this tape. */
    public static long cell(String word, TapeView tape) {
        return within(word, Operands::plain, BigInteger.valueOf(tape.firstCell()), BigInteger.valueOf(tape.lastCell()),
                "a cell is a number");
    }

    /** The unsigned value of a cell: a number as the format decimal reads it, or a character in single quotes. */
    static long value(String word, int bits) {
        boolean quoted = word.codePointCount(0, word.length()) == 3 && word.startsWith("'") && word.endsWith("'");
        BigInteger top = BigInteger.TWO.pow(bits).subtract(BigInteger.ONE);
        long value = within(quoted ? Integer.toString(word.codePointAt(1)) : word, Operands::signedOrHex,
                BigInteger.TWO.pow(bits - 1).negate(), top, "a value is a character as in 'A', or a number");
        return value & top.longValue();
    }

    private static Optional<BigInteger> plain(String word) {
        return NUMBER.matcher(word).matches() ? Optional.of(new BigInteger(word)) : Optional.empty();
    }

    private static Optional<BigInteger> signedOrHex(String word) {
        Matcher parts = VALUE.matcher(word);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(parts.group(2) == null
                ? new BigInteger(word) : new BigInteger(parts.group(1) + parts.group(2), 16));
    }

    private static long within(String word, Function<String, Optional<BigInteger>> syntax, BigInteger least,
            BigInteger most, String rule) {
        return syntax.apply(word).filter(number -> number.compareTo(least) >= 0 && number.compareTo(most) <= 0)
                .orElseThrow(() -> new Mistake(rule + " from " + least + " to " + most + ", not '" + word + "'"))
                .longValue();
    }
}
