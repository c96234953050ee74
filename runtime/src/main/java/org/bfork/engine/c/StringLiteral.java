package org.bfork.engine.c;

import java.util.Locale;

/** Spells bytes as a string of C, in ASCII. Nothing in them can end the string or make a trigraph. */
public final class StringLiteral {
    private StringLiteral() { }

    public static String of(byte[] bytes) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte part : bytes) {
            literal.append(switch (part) {
                case '\n' -> "\\n";
                case '"', '\\', '?' -> "\\" + (char) part;
                default -> part >= ' ' && part <= '~' ? String.valueOf((char) part)
                        : String.format(Locale.ROOT, "\\%03o", part & 0xFF);
            });
        }
        return literal.append('"').toString();
    }
}
