package org.bfork.cli.debug;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.bfork.inspect.debug.TapeView;

/** A line that the user has given the debugger. What is wrong with it is a {@link Mistake}. */
record Request(Verb verb, List<String> operands) {
    private static final Pattern WORD = Pattern.compile("' '|\\S+");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,40}");

    /** Parses a line that is not blank. */
    static Request parse(String line) {
        List<String> words = WORD.matcher(line).results().map(MatchResult::group).toList();
        Verb verb = Verb.named(words.getFirst());
        if (!verb.takes(words.size() - 1)) {
            throw new Mistake("usage: " + verb.usage());
        }
        return new Request(verb, words.subList(1, words.size()));
    }

    /** A whole number from 1, where too large a one is as good as the largest. */
    static long positive(String word, String what) {
        if (!NUMBER.matcher(word).matches() || new BigInteger(word).signum() <= 0) {
            throw new Mistake(what + " is a whole number, 1 or more, not '" + word + "'");
        }
        return new BigInteger(word).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    boolean has(int index) {
        return index < operands.size();
    }

    /** An operand that is a whole number from 1; 1 if it was left out. */
    long positive(int index, String what) {
        return has(index) ? positive(operands.get(index), what) : 1;
    }

    /** An operand that is the index of a cell on this tape. */
    long cell(int index, TapeView tape) {
        return within(operands.get(index), BigInteger.valueOf(tape.firstCell()), BigInteger.valueOf(tape.lastCell()),
                "a cell is a number");
    }

    /** An operand that is the unsigned value of a cell: a number, or a character in single quotes. */
    long value(int index, int bits) {
        String word = operands.get(index);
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
