package org.bfork.examples;

/** The text of a program: commands wrapped to a width, under indented comments. */
final class Listing {
    private static final int WIDTH = 100;
    private static final String INDENT = "  ";

    private final StringBuilder text = new StringBuilder();
    private final StringBuilder pending = new StringBuilder();
    private int depth;

    void commands(String commands) {
        pending.append(commands);
    }

    /** Starts a paragraph. The words must hold no command. */
    void comment(String words) {
        flush();
        if (!text.isEmpty()) {
            text.append('\n');
        }
        words.lines().forEach(this::line);
    }

    void indented(Runnable body) {
        flush();
        depth++;
        body.run();
        flush();
        depth--;
    }

    String text() {
        flush();
        return text.toString();
    }

    private void flush() {
        int room = WIDTH - depth * INDENT.length();
        for (int start = 0; start < pending.length(); start += room) {
            line(pending.substring(start, Math.min(start + room, pending.length())));
        }
        pending.setLength(0);
    }

    private void line(String line) {
        text.append(INDENT.repeat(depth)).append(line).append('\n');
    }
}
