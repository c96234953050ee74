package org.bfork.inspect.transcript;

/** A character on the screen. */
record Glyph(int codePoint, Screen.Kind kind, Style style, Origin origin) {
    static final Glyph BLANK = filler(' ');
    static final Glyph LINE_BREAK = filler('\n');

    private static Glyph filler(char character) {
        return new Glyph(character, Screen.Kind.FILLER, Style.PLAIN, new Origin(0, Origin.NO_INDEX));
    }

    boolean looksLike(Glyph other) {
        return kind == other.kind && origin.thread() == other.origin.thread() && style.equals(other.style);
    }
}
