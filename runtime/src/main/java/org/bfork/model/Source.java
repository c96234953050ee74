package org.bfork.model;

import java.util.Objects;

/** A program's text, with a name for messages. */
public final class Source {
    private final String name;
    private final String text;
    private final int start;

    private Source(String name, String text, int start) {
        this.name = Objects.requireNonNull(name);
        this.text = Objects.requireNonNull(text);
        this.start = start;
    }

    /** {@return a source of exactly this text} */
    public static Source of(String name, String text) {
        return new Source(name, text, 0);
    }

    /** {@return the name for messages} */
    public String name() {
        return name;
    }

    /** {@return the whole text} */
    public String text() {
        return text;
    }

    /** {@return the index in the text at which the program starts: past a file's {@code #!} line, or else 0} */
    public int start() {
        return start;
    }

    /** {@return the line and column of an index into the text; CR, LF and CR LF each end a line} */
    public Position position(int offset) {
        int line = 1;
        int lineStart = 0;
        for (int i = 0; i < offset; i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                lineStart = i + 1;
            }
        }
        return new Position(offset, line, text.codePointCount(lineStart, offset) + 1);
    }
}
