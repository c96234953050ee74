package org.bfork.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;

/** Quotes a word of the input for a message, which a host may print as it is. */
final class Quotation {
    /** The most bytes that are shown. The longest number that fits a cell takes 21. */
    static final int BYTES = 40;

    private Quotation() { }

    /** Bytes that are not UTF-8, and characters that would not show, are spelt out. */
    static String of(byte[] bytes, int start, int end) {
        boolean isCut = end - start > BYTES;
        ByteBuffer word = ByteBuffer.wrap(bytes, start, Math.min(end - start, BYTES));
        CharBuffer characters = CharBuffer.allocate(BYTES);
        CharsetDecoder decoder = UTF_8.newDecoder();
        StringBuilder quotation = new StringBuilder("\"");
        for (boolean hasFault = true; hasFault; ) {
            hasFault = decoder.decode(word, characters.clear(), !isCut).isError();
            characters.flip().codePoints().forEach(character -> quotation.append(spell(character)));
            if (hasFault) {
                quotation.append("\\x").append(HexFormat.of().toHexDigits(word.get()));
            }
        }
        return quotation.append(isCut ? "...\"" : "\"").toString();
    }

    private static String spell(int character) {
        boolean shows = character == ' ' || !(Character.isISOControl(character) || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT);
        return shows ? Character.toString(character) : character < 0x80
                ? "\\x" + HexFormat.of().toHexDigits((byte) character) : "\\u{" + Integer.toHexString(character) + "}";
    }
}
