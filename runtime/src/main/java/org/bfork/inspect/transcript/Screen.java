package org.bfork.inspect.transcript;

import java.util.ArrayList;
import java.util.List;

/**
 * The last lines on a terminal, as text with its line ends. Its size is bounded, whatever was written.
 *
 * @param isCut whether earlier lines are left out
 */
public record Screen(List<Span> spans, boolean isCut) {
    /** What the characters of a span are. */
    public enum Kind {
        /** Characters that the program wrote. */
        TEXT,
        /** Bytes that it wrote and that are no printable characters. Each is given as the character of its value. */
        BYTES,
        /** Characters that were typed. */
        ECHO,
        /** Spaces and line ends that only put the others in their places. */
        FILLER
    }

    /**
     * Characters that look alike.
     *
     * @param thread the one that wrote or read them, or 0
     * @param indexes for each code point that was written, where its last byte is in the output
     */
    public record Span(String text, Kind kind, Style style, long thread, List<Long> indexes) { }

    static final int MAX_GLYPHS = Grid.ROWS * (Grid.COLUMNS + 1);
    static final int MAX_SPANS = 10_000;

    static Screen of(Terminal terminal, boolean hasLostBytes) {
        terminal.flush();
        List<List<Glyph>> lines = terminal.grid().lines();
        int first = lines.size();
        int glyphs = 0;
        while (first > 0 && lines.size() - first < Grid.MAX_LINES
                && glyphs + lines.get(first - 1).size() <= MAX_GLYPHS) {
            glyphs += lines.get(--first).size();
        }
        List<Span> spans = spans(lines.subList(first, lines.size()).stream().flatMap(List::stream).toList());
        return new Screen(spans.subList(Math.max(0, spans.size() - MAX_SPANS), spans.size()),
                hasLostBytes || terminal.grid().isCut() || first > 0 || spans.size() > MAX_SPANS);
    }

    private static List<Span> spans(List<Glyph> glyphs) {
        List<Span> spans = new ArrayList<>();
        int next = 0;
        while (next < glyphs.size()) {
            Glyph first = glyphs.get(next);
            StringBuilder text = new StringBuilder();
            List<Long> indexes = new ArrayList<>();
            for (; next < glyphs.size() && glyphs.get(next).looksLike(first); next++) {
                text.appendCodePoint(glyphs.get(next).codePoint());
                if (glyphs.get(next).origin().index() != Origin.NO_INDEX) {
                    indexes.add(glyphs.get(next).origin().index());
                }
            }
            spans.add(new Span(text.toString(), first.kind(), first.style(), first.origin().thread(), indexes));
        }
        return spans;
    }
}
