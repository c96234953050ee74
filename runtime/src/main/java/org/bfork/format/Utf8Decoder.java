package org.bfork.format;

import java.util.Locale;
import org.bfork.format.ReadResult.Rejection;
import org.bfork.machine.Bytes;
import org.bfork.machine.CellWidth;
import org.bfork.model.Ending;
import org.jspecify.annotations.Nullable;

/**
 * Reads UTF-8. As the Unicode Standard recommends, bytes that begin a character and do not finish it read as one
 * U+FFFD together, and any other stray byte as one of its own. So a fault never swallows the character after it.
 */
record Utf8Decoder(CellWidth width) implements Decoder {
    static final int REPLACEMENT = 0xFFFD;

    @Override
    public @Nullable Rejection decode(Bytes text, boolean isLast, Bytes values) {
        byte[] bytes = text.array;
        while (text.hasRemaining() && values.hasRemaining()) {
            int start = text.position;
            int first = bytes[start] & 0xFF;
            int end = start + 1;
            int character = first;
            if (first >= 0x80) {
                int length = lengthFrom(first);
                character &= 0x7F >> length;
                while (end - start < length && end < text.limit && continues(first, end - start, bytes[end] & 0xFF)) {
                    character = character << 6 | (bytes[end++] & 0x3F);
                }
                if (end - start < length && end == text.limit && !isLast) {
                    return null;
                }
                character = end - start == length ? character : REPLACEMENT;
                if (width != CellWidth.LONG && character > width.top()) {
                    return tooLarge(character, end - start == length, Quotation.of(bytes, start, end));
                }
            }
            values.put(width, character);
            text.position = end;
        }
        return null;
    }

    /** It is 0 for a byte that begins no character. */
    private static int lengthFrom(int first) {
        return first < 0xC2 || first > 0xF4 ? 0 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    }

    /** The second byte's range shuts out overlong forms, surrogates, and code points past U+10FFFF. */
    private static boolean continues(int first, int index, int next) {
        int lowest = index > 1 ? 0x80 : first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
        int highest = index > 1 ? 0xBF : first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
        return next >= lowest && next <= highest;
    }

    private Rejection tooLarge(int character, boolean isWhole, String quotation) {
        String reading = isWhole ? String.format(Locale.ROOT, " (U+%04X)", character)
                : " is not UTF-8, so it reads as U+FFFD, which";
        return new Rejection(Ending.INPUT_OUT_OF_RANGE, "the input " + quotation + reading + " does not fit a cell of "
                + width.bits() + " bits" + (isWhole ? "" : "; save the input as UTF-8"));
    }
}
