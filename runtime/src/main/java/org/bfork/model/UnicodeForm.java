package org.bfork.model;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Recognises the forms of Unicode. */
final class UnicodeForm {
    /** Even where most of a UTF-16 program is a comment in Chinese, one unit in this many is ASCII. */
    private static final int LEAST_ASCII_SHARE = 16;

    private UnicodeForm() {
    }

    /** The character set that a byte-order mark names, if there is one. */
    static @Nullable Charset marked(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return startsWith(bytes, 0xFF, 0xFE, 0, 0) ? UTF_32LE : UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0, 0, 0xFE, 0xFF) ? UTF_32BE : null;
    }

    /** The form of UTF-16 or UTF-32 that the zero bytes suggest, if they suggest one. */
    static @Nullable Charset unmarked(byte[] bytes, boolean couldBeUtf8) {
        ByteBuffer little = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer big = ByteBuffer.wrap(bytes);
        if (isUtf32(little)) {
            return UTF_32LE;
        }
        if (isUtf32(big)) {
            return UTF_32BE;
        }
        int littleEvidence = asciiPairs(little);
        int bigEvidence = asciiPairs(big);
        int needed = 1 + (couldBeUtf8 ? bytes.length / Character.BYTES / LEAST_ASCII_SHARE : 0);
        if (Math.max(littleEvidence, bigEvidence) < needed) {
            return null;
        }
        return littleEvidence >= bigEvidence ? UTF_16LE : UTF_16BE;
    }

    private static boolean isUtf32(ByteBuffer units) {
        if (units.limit() % Integer.BYTES != 0) {
            return false;
        }
        boolean hasAscii = false;
        for (int i = 0; i < units.limit(); i += Integer.BYTES) {
            if (!Character.isValidCodePoint(units.getInt(i))) {
                return false;
            }
            hasAscii |= isAscii(units.getInt(i));
        }
        return hasAscii;
    }

    /** Counts UTF-16 units of ASCII that follow another: a stray NUL in 8-bit text makes one unit, but no pair. */
    private static int asciiPairs(ByteBuffer units) {
        int pairs = 0;
        for (int i = Character.BYTES; i + Character.BYTES <= units.limit(); i += Character.BYTES) {
            if (isAscii(units.getChar(i)) && isAscii(units.getChar(i - Character.BYTES))) {
                pairs++;
            }
        }
        return pairs;
    }

    private static boolean isAscii(int unit) {
        return unit > 0 && unit < 0x80;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
