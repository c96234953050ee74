package org.bfork.format;

import org.bfork.format.ReadResult.Rejection;
import org.bfork.machine.Bytes;
import org.bfork.machine.CellWidth;
import org.bfork.model.Ending;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole numbers. A word runs up to white space, and is a sign, digits and a comma, of which only the digits are
 * needed. So {@code 1, 2} is two numbers, and {@code 1,000} is rejected and not guessed at. A number is read at the
 * white space after it, which at a terminal is its Enter.
 */
record NumberDecoder(CellWidth width) implements Decoder {
    /** Only leading zeros can make a number so long. It bounds the text that waits for the end of its word. */
    static final int LONGEST_WORD = 4096;

    /** Up to this, another digit of either base cannot overflow. */
    private static final long SAFE = Long.MAX_VALUE >> 4;
    private static final int NO_DIGIT = 16;

    private enum Fault { MALFORMED, OUT_OF_RANGE, TOO_LONG }

    @Override
    public @Nullable Rejection decode(Bytes text, boolean isLast, Bytes values) {
        while (text.hasRemaining() && values.hasRemaining()) {
            int start = text.position;
            if (isSpace(text.array[start])) {
                text.position++;
            } else {
                Fault fault = decodeWord(text, isLast, values);
                if (text.position == start) {
                    return fault == null ? null : reject(fault, text, isLast);
                }
            }
        }
        return null;
    }

    /** Takes the word that the text begins with, unless it has a fault or may go on. */
    private @Nullable Fault decodeWord(Bytes text, boolean isLast, Bytes values) {
        byte[] bytes = text.array;
        int next = text.position;
        int limit = next + Math.min(text.limit - next, LONGEST_WORD + 1);
        boolean isNegative = bytes[next] == '-';
        next += isNegative || bytes[next] == '+' ? 1 : 0;
        int base = next + 1 < limit && bytes[next] == '0' && (bytes[next + 1] | ' ') == 'x' ? 16 : 10;
        next += base == 16 ? 2 : 0;
        int firstDigit = next;
        long size = 0;
        boolean overflows = false;
        for (; next < limit; next++) {
            int digit = digit(bytes[next]);
            if (digit >= base) {
                break;
            }
            overflows |= (size & ~SAFE) != 0 && Long.compareUnsigned(size, Long.divideUnsigned(~digit, base)) > 0;
            size = size * base + digit;
        }
        boolean hasDigits = next > firstDigit;
        next += hasDigits && next < limit && bytes[next] == ',' ? 1 : 0;
        boolean fits = !overflows
                && Long.compareUnsigned(size, isNegative ? (width.top() >>> 1) + 1 : width.top()) <= 0;
        boolean mayGoOn = next == limit && !isLast;
        if (next - text.position > LONGEST_WORD && fits) {
            return Fault.TOO_LONG;
        }
        if (!fits && next - text.position > Quotation.BYTES) {
            // What follows cannot help, and may never end.
            return Fault.OUT_OF_RANGE;
        }
        if (mayGoOn) {
            return null;
        }
        if (!hasDigits || (next < limit && !isSpace(bytes[next]))) {
            return Fault.MALFORMED;
        }
        if (!fits) {
            return Fault.OUT_OF_RANGE;
        }
        values.put(width, isNegative ? -size : size);
        text.position = next;
        return null;
    }

    /** It is null until there is enough of the word to quote. */
    private @Nullable Rejection reject(Fault fault, Bytes text, boolean isLast) {
        int start = text.position;
        int end = start;
        while (end < text.limit && end - start <= Quotation.BYTES && !isSpace(text.array[end])) {
            end++;
        }
        if (end == text.limit && end - start <= Quotation.BYTES && !isLast) {
            return null;
        }
        String word = "the input " + Quotation.of(text.array, start, end);
        return switch (fault) {
            case MALFORMED -> new Rejection(Ending.INPUT_MALFORMED,
                    word + " is not a whole number" + likelyReason(text.array, start, end));
            case TOO_LONG -> new Rejection(Ending.INPUT_MALFORMED,
                    word + " is too long for a number, which has at most " + LONGEST_WORD + " characters");
            case OUT_OF_RANGE -> new Rejection(Ending.INPUT_OUT_OF_RANGE, word + " does not fit a cell of "
                    + width.bits() + " bits, which takes " + ~(width.top() >>> 1) + " to "
                    + Long.toUnsignedString(width.top()));
        };
    }

    private static String likelyReason(byte[] bytes, int start, int end) {
        if (end - start > 1 && (bytes[start] ^ bytes[start + 1]) == 1 && (bytes[start] | 1) == -1) {
            return "; it starts with the byte-order mark of UTF-16, and has to be saved as UTF-8";
        }
        for (int i = start; i < end; i++) {
            if (bytes[i] == ',' && (i == start || i + 1 < end)) {
                return "; a comma must directly follow a number, with white space after it";
            }
        }
        return "";
    }

    private static int digit(byte character) {
        if (character >= '0' && character <= '9') {
            return character - '0';
        }
        int lowerCase = character | ' ';
        return lowerCase >= 'a' && lowerCase <= 'f' ? lowerCase - 'a' + 10 : NO_DIGIT;
    }

    private static boolean isSpace(byte character) {
        return character == ' ' || (character >= '\t' && character <= '\r');
    }
}
