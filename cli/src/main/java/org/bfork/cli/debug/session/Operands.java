package org.bfork.cli.debug.session;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.bfork.inspect.debug.TapeView;
import org.bfork.inspect.debug.ThreadName;

/** Reads the numbers that users type. What is wrong with one is a {@link Mistake}. */
public final class Operands {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,40}");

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
        return within(word, BigInteger.ZERO, BigInteger.valueOf(most), what + " is a number");
    }

    /** The index of a cell on this tape. */
    public static long cell(String word, TapeView tape) {
        return within(word, BigInteger.valueOf(tape.firstCell()), BigInteger.valueOf(tape.lastCell()),
                "a cell is a number");
    }

    /** The unsigned value of a cell: a number, or a character in single quotes. */
    static long value(String word, int bits) {
        boolean quoted = word.codePointCount(0, word.length()) == 3 && word.startsWith("'") && word.endsWith("'");
        return within(quoted ? Integer.toString(word.codePointAt(1)) : word,
                BigInteger.ZERO, BigInteger.TWO.pow(bits).subtract(BigInteger.ONE),
                "a value is a character as in 'A', or a number");
    }

    private static long within(String word, BigInteger least, BigInteger most, String rule) {
        if (NUMBER.matcher(word).matches()) {
            BigInteger number = new BigInteger(word);
            if (number.compareTo(least) >= 0 && number.compareTo(most) <= 0) {
                return number.longValue();
            }
        }
        throw new Mistake(rule + " from " + least + " to " + most + ", not '" + word + "'");
    }
}
