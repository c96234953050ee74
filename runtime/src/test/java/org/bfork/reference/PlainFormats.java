package org.bfork.reference;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Format;

/** The formats as the contract words them, on whole texts. It shares no logic with the runtime. */
public final class PlainFormats {
    /** A character, else as much of one as there is, else any byte: the Unicode Standard's table of good UTF-8. */
    private static final Pattern CHARACTER = Pattern.compile("""
            (?<whole> [\\x00-\\x7F] | [\\xC2-\\xDF]T | THREE T | FOUR T T) | THREE | FOUR T? | [\\x80-\\xFF]"""
            .replace("THREE", "(\\xE0[\\xA0-\\xBF] | \\xED[\\x80-\\x9F] | [\\xE1-\\xEC\\xEE\\xEF]T)")
            .replace("FOUR", "(\\xF0[\\x90-\\xBF] | \\xF4[\\x80-\\x8F] | [\\xF1-\\xF3]T)")
            .replace("T", "[\\x80-\\xBF]"), Pattern.COMMENTS);
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern NUMBER = Pattern.compile("([-+]?)(?:0[xX](\\p{XDigit}+)|(\\d+)),?");

    /** The values of an input, and how a read after them fails; {@code COMPLETED} if that meets the end. */
    public record Input(List<Long> values, Ending ending) { }

    private PlainFormats() { }

    public static Input read(byte[] bytes, Dialect dialect) {
        String text = new String(bytes, ISO_8859_1);
        if (dialect.inputFormat() == Format.BYTES) {
            return new Input(text.chars().asLongStream().boxed().toList(), Ending.COMPLETED);
        }
        boolean readsNumbers = dialect.inputFormat() == Format.DECIMAL;
        BigInteger size = BigInteger.TWO.pow(dialect.cellBits());
        List<Long> values = new ArrayList<>();
        Matcher next = (readsNumbers ? WORD : CHARACTER).matcher(text.replaceFirst("^\\xEF\\xBB\\xBF", ""));
        while (next.find()) {
            BigInteger value = readsNumbers ? number(next.group()) : character(next.group("whole"));
            if (value == null) {
                return new Input(values, Ending.INPUT_MALFORMED);
            }
            if (value.compareTo(size) >= 0 || value.compareTo(size.divide(BigInteger.TWO).negate()) < 0) {
                return new Input(values, Ending.INPUT_OUT_OF_RANGE);
            }
            values.add(value.mod(size).longValue());
        }
        return new Input(values, Ending.COMPLETED);
    }

    public static byte[] write(long value, Dialect dialect) {
        boolean isCharacter = (value >= 0 && value < 0xD800) || (value >= 0xE000 && value <= 0x10_FFFF);
        return switch (dialect.outputFormat()) {
            case BYTES -> new byte[] {(byte) value};
            case UTF8 -> Character.toString(isCharacter ? (int) value : 0xFFFD).getBytes(UTF_8);
            case DECIMAL -> (Long.toUnsignedString(value) + "\n").getBytes(UTF_8);
        };
    }

    private static BigInteger number(String word) {
        Matcher number = NUMBER.matcher(word);
        return !number.matches() ? null : number.group(2) != null
                ? new BigInteger(number.group(1) + number.group(2), 16)
                : new BigInteger(number.group(1) + number.group(3));
    }

    private static BigInteger character(String bytes) {
        return BigInteger.valueOf(
                bytes == null ? 0xFFFD : new String(bytes.getBytes(ISO_8859_1), UTF_8).codePointAt(0));
    }
}
