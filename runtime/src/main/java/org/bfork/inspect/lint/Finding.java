package org.bfork.inspect.lint;

import org.bfork.model.Position;

/** Something that is wrong with a program, or looks wrong. */
public record Finding(Kind kind, Position position) {
    /** What was found. */
    public enum Kind {
        UNCLOSED_BRACKET, STRAY_BRACKET, TOO_DEEP, FORK_IN_WORD, ENDLESS_LOOP, PROSE_PUNCTUATION
    }
}
