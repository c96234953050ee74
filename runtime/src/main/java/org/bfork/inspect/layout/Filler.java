package org.bfork.inspect.layout;

import java.util.regex.Pattern;

/**
 * Breaks code that has no comments into lines. A line ends after a loop's {@code [}, and its {@code ]} stands alone,
 * unless the loop is short and has none inside it. Other lines are filled, and end between two phrases if they can.
 */
final class Filler {
    /** Without the indentation, so that deep code is not squeezed into a few columns. */
    private static final int WIDTH = 72;
    private static final int MAX_SHORT_LOOP = 30;
    /** A loop that moves a value far is long and still simple: it has few rows, such as {@code >>>>}. */
    private static final int MAX_SIMPLE_LOOP = 60;
    private static final int MAX_SIMPLE_ROWS = 8;
    /** Alone on a line, {@code YY.} would read as a sentence, and the linter would warn of its stop. */
    private static final Pattern LIKE_A_WORD = Pattern.compile("(?=.*YY)[Y#.,-]{3,8}");

    private final String code;
    private final String lineEnd;
    private final StringBuilder out;
    private int written;
    private boolean hasLine;

    private Filler(String code, String lineEnd, StringBuilder out) {
        this.code = code;
        this.lineEnd = lineEnd;
        this.out = out;
    }

    /** Writes code that starts inside {@code depth} loops, with line ends between its lines only. */
    static void fill(String code, int depth, String lineEnd, StringBuilder out) {
        new Filler(code, lineEnd, out).fill(depth);
    }

    /** Whether the code has a loop that would not stay on one line. */
    static boolean breaksLoop(String code) {
        for (int open = code.indexOf('['); open >= 0; open = code.indexOf('[', open + 1)) {
            if (endOfInlineLoop(code, open) < 0) {
                return true;
            }
        }
        return false;
    }

    private void fill(int depthBefore) {
        int depth = depthBefore;
        int phrase = 0;
        int at = 0;
        while (at < code.length()) {
            char command = code.charAt(at);
            int next = Math.max(at + 1, command == '[' ? endOfInlineLoop(code, at) : -1);
            phrase = at > 0 && startsPhrase(code.charAt(at - 1), command) ? at : phrase;
            if (command == ']' && --depth < Line.MAX_LEVEL) {
                endLine(at);
                endLine(next);
            }
            if (next - written > WIDTH && phrase > written) {
                endLine(phrase);
            }
            if (next - written > WIDTH) {
                endLine(at);
            }
            if (command == '[' && next == at + 1 && depth++ < Line.MAX_LEVEL) {
                endLine(next);
            }
            at = next;
        }
        endLine(code.length());
    }

    /** A phrase goes to a cell, changes it, and writes it or loops on it: {@code >>+++.} or {@code <++[-]}. */
    private static boolean startsPhrase(char before, char command) {
        return before == ' ' || before == ']' || (before == '.' && command != '.')
                || (isMove(command) && !isMove(before));
    }

    private static boolean isMove(char command) {
        return command == '<' || command == '>';
    }

    /** The place after the loop that opens here, or -1 if it is long or has another inside. */
    private static int endOfInlineLoop(String code, int open) {
        int limit = Math.min(code.length(), open + MAX_SIMPLE_LOOP);
        int rows = 0;
        for (int at = open + 1; at < limit && code.charAt(at) != '['; at++) {
            if (code.charAt(at) == ']') {
                return at - open < MAX_SHORT_LOOP || rows <= MAX_SIMPLE_ROWS ? at + 1 : -1;
            }
            rows += code.charAt(at) == code.charAt(at - 1) ? 0 : 1;
        }
        return -1;
    }

    private void endLine(int end) {
        String line = code.substring(written, end).strip();
        written = end;
        if (!line.isEmpty()) {
            boolean staysBehind = line.contains("YY") && LIKE_A_WORD.matcher(line).matches();
            out.append(hasLine && !staysBehind ? lineEnd : "").append(line);
            hasLine = true;
        }
    }
}
