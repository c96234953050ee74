package org.bfork.examples;

/** The text of a program: a line of commands under each comment. Breaking and indenting is left to bfork fmt. */
final class Listing {
    private final StringBuilder text = new StringBuilder();

    void commands(String commands) {
        text.append(commands);
    }

    /** Starts a paragraph. The words must hold no command. */
    void comment(String words) {
        endLine();
        text.append(text.isEmpty() ? "" : "\n").append(words).append('\n');
    }

    String text() {
        endLine();
        return text.toString();
    }

    private void endLine() {
        if (!text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
            text.append('\n');
        }
    }
}
