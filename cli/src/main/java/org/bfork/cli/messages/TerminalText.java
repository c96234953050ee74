package org.bfork.cli.messages;

import java.util.HexFormat;
import org.bfork.cli.process.NativeText;
import org.jline.utils.WCWidth;

/** Makes users' text safe to show at a terminal, and measures it. */
public final class TerminalText {
    private TerminalText() {
    }

    /** Spells out each character that a terminal would obey or hide, line ends and tabs included. */
    public static String escape(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int character = text.codePointAt(i);
            if (isPrintable(character)) {
                shown.appendCodePoint(character);
            } else {
                shown.append(spell(character));
            }
        }
        return shown.toString();
    }

    /** The columns that escaped text takes. */
    public static int width(String shown) {
        int columns = 0;
        for (int i = 0; i < shown.length(); i = shown.offsetByCodePoints(i, 1)) {
            int character = shown.codePointAt(i);
            columns += character < 0x80 ? 1 : Math.max(0, WCWidth.wcwidth(character));
        }
        return columns;
    }

    private static boolean isPrintable(int character) {
        return switch (Character.getType(character)) {
            case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> true;
        };
    }

    private static String spell(int character) {
        return switch (character) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> character <= 0xFF || NativeText.isRawByte(character)
                    ? "\\x" + HexFormat.of().toHexDigits((byte) character)
                    : "\\u{" + Integer.toHexString(character) + "}";
        };
    }
}
