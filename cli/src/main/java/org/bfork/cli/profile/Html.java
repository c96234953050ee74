package org.bfork.cli.profile;

import org.bfork.cli.messages.TerminalText;

/** Builds markup. Values can only go in escaped, so whatever a user wrote stays text. */
final class Html {
    private static final String HOLE = "{}";

    private final StringBuilder markup = new StringBuilder();

    /** Appends our own markup, with a value for each {@code {}}. */
    Html add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int hole = template.indexOf(HOLE, from);
            markup.append(template, from, hole);
            text(value.toString());
            from = hole + HOLE.length();
        }
        markup.append(template, from, template.length());
        return this;
    }

    /** Appends text. Characters that would be invisible, or would reorder their neighbours, are spelt out. */
    Html text(String text) {
        text.codePoints().forEach(character -> {
            switch (character) {
                case '<' -> markup.append("&lt;");
                case '>' -> markup.append("&gt;");
                case '&' -> markup.append("&amp;");
                case '"' -> markup.append("&quot;");
                case '\n', '\t' -> markup.appendCodePoint(character);
                default -> markup.append(TerminalText.escape(Character.toString(character)));
            }
        });
        return this;
    }

    @Override
    public String toString() {
        return markup.toString();
    }
}
