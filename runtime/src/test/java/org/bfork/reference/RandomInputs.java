package org.bfork.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Random;
import org.bfork.model.Dialect;
import org.bfork.model.Format;

/** Makes input in a format. It is rich in values at the ends of a cell's range, and a few of its items are faults. */
public final class RandomInputs {
    private static final String[] SPACES = {" ", " ", "\n", "\r\n", "\t", ", ", ",\n", "\r\n\r\n", "  \f\u000b"};
    private static final String[] NO_NUMBERS = {"x2", "1.5", "1,000", ",", "1,,", "-", "0x", "0xg", "--1", "1-", "1e3",
        "1f", "\u00a01", "\ufeff1", "1\0"};
    private static final int[] CHARACTERS = {0, 1, 2, 10, 13, 0x7F, 0x80, 0xFF, 0x100, 0x7FF, 0x800, 0xD7FF, 0xE000,
        0xFEFF, 0xFFFD, 0xFFFF, 0x1_0000, 0x10_FFFF};
    private static final int[] STRAY_BYTES = {0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBB, 0xBF, 0xC0, 0xC1, 0xC2, 0xE0, 0xE1,
        0xED, 0xEF, 0xF0, 0xF1, 0xF4, 0xF5, 0xFF};

    private RandomInputs() { }

    /** So many numbers or characters, of which about so many in 100 are faults. */
    public static byte[] generate(Random random, Dialect dialect, int items, int faultPercent) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        text.writeBytes((random.nextInt(5) == 0 ? "\ufeff" : "").getBytes(UTF_8));
        for (int i = 0; i < items; i++) {
            boolean isFault = random.nextInt(100) < faultPercent;
            if (dialect.inputFormat() == Format.DECIMAL) {
                String space = i + 1 == items && random.nextBoolean() ? "" : SPACES[random.nextInt(SPACES.length)];
                text.writeBytes((word(random, dialect.cellBits(), isFault) + space).getBytes(UTF_8));
            } else if (isFault && random.nextInt(4) > 0) {
                random.ints(1 + random.nextInt(4), 0, STRAY_BYTES.length).forEach(at -> text.write(STRAY_BYTES[at]));
            } else {
                int character = CHARACTERS[random.nextInt(CHARACTERS.length)];
                character &= isFault || dialect.cellBits() > 16 ? -1 : (1 << dialect.cellBits()) - 1;
                text.writeBytes(Character.toString(character).getBytes(UTF_8));
            }
        }
        return text.toByteArray();
    }

    private static String word(Random random, int bits, boolean isFault) {
        if (isFault && random.nextBoolean()) {
            return NO_NUMBERS[random.nextInt(NO_NUMBERS.length)];
        }
        boolean isNegative = random.nextInt(5) == 0;
        BigInteger most = isNegative ? BigInteger.TWO.pow(bits - 1) : BigInteger.TWO.pow(bits).subtract(BigInteger.ONE);
        BigInteger small = BigInteger.valueOf(random.nextInt(12));
        BigInteger size = isFault ? most.add(BigInteger.ONE.shiftLeft(random.nextBoolean() ? 0 : random.nextInt(70)))
                : switch (random.nextInt(5)) {
                    case 0 -> most.subtract(small);
                    case 1 -> new BigInteger(random.nextInt(bits), random);
                    default -> small;
                };
        String zeros = "0".repeat(Math.max(0, random.nextInt(30) - 25));
        return (isNegative ? "-" : random.nextInt(9) == 0 ? "+" : "") + switch (random.nextInt(8)) {
            case 0 -> "0x" + zeros + size.toString(16);
            case 1 -> "0X" + size.toString(16).toUpperCase(Locale.ROOT);
            default -> zeros + size;
        };
    }
}
