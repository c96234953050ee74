package org.bfork.cli.messages;

import org.bfork.model.Position;
import org.bfork.model.Source;

/** The part of a source line around one character, escaped and short enough for a terminal. */
public record SourceWindow(int line, String before, String marked, String after) {
    private static final int COLUMNS = 68;
    private static final int LEAST_COLUMNS_AFTER = 24;
    /** Bounds the work on a line of characters that take no room. */
    private static final int MAX_CHARS_A_SIDE = 4 * COLUMNS;
    private static final String TAB = "    ";
    /** Not three dots, which would look like commands. */
    private static final String CUT = "…";

    public static SourceWindow around(Source source, Position position) {
        String text = source.text();
        int offset = position.offset();
        if (endsLine(text, offset)) {
            return new SourceWindow(position.line(), before(text, offset, COLUMNS), "", "");
        }
        int next = text.offsetByCodePoints(offset, 1);
        int reserved = TerminalText.width(after(text, next, LEAST_COLUMNS_AFTER));
        String before = before(text, offset, COLUMNS - reserved);
        return new SourceWindow(position.line(), before, show(text.codePointAt(offset)),
                after(text, next, Math.max(LEAST_COLUMNS_AFTER, COLUMNS - TerminalText.width(before))));
    }

    /** Two lines, each with its line end: the source after its number, and a caret under the marked character. */
    public String render(boolean colour) {
        return render(colour, 1);
    }

    /** Likewise, with room for so many digits in the line's number. */
    public String render(boolean colour, int digits) {
        String number = number(digits);
        return Style.DIM.apply(number + " | ", colour) + before + Style.BOLD.apply(marked, colour) + after + "\n"
                + Style.DIM.apply(" ".repeat(number.length()) + " | ", colour)
                + " ".repeat(TerminalText.width(before)) + Style.GREEN.apply("^", colour) + "\n";
    }

    public String renderWithoutCaret(boolean colour, int digits) {
        return Style.DIM.apply((number(digits) + " | " + before + marked + after).stripTrailing(), colour) + "\n";
    }

    private String number(int digits) {
        String number = Integer.toString(line);
        return " ".repeat(1 + Math.max(0, digits - number.length())) + number;
    }

    private static String before(String text, int end, int columns) {
        StringBuilder shown = new StringBuilder();
        int room = columns;
        for (int i = end; i > 0 && !endsLine(text, i - 1); i = text.offsetByCodePoints(i, -1)) {
            String character = show(text.codePointBefore(i));
            room -= TerminalText.width(character);
            if (room < 0 || end - i > MAX_CHARS_A_SIDE) {
                return CUT + shown;
            }
            shown.insert(0, character);
        }
        return shown.toString();
    }

    private static String after(String text, int start, int columns) {
        StringBuilder shown = new StringBuilder();
        int room = columns;
        for (int i = start; !endsLine(text, i); i = text.offsetByCodePoints(i, 1)) {
            String character = show(text.codePointAt(i));
            room -= TerminalText.width(character);
            if (room < 0 || i - start > MAX_CHARS_A_SIDE) {
                return shown + CUT;
            }
            shown.append(character);
        }
        return shown.toString();
    }

    private static boolean endsLine(String text, int index) {
        return index == text.length() || text.charAt(index) == '\n' || text.charAt(index) == '\r';
    }

    private static String show(int character) {
        return character == '\t' ? TAB : TerminalText.escape(Character.toString(character));
    }
}
