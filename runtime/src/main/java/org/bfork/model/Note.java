package org.bfork.model;

/**
 * A sign that the program may have been written for other rules. The run goes on.
 *
 * @param kind what happened
 * @param position the command at which it happened
 */
public record Note(Kind kind, Position position) {
    /** What happened. Later releases may add kinds. */
    public enum Kind {
        /** A {@code +} or {@code -} left its cell as it was. */
        CELL_SATURATED,
        /** A move left the pointer where it was. */
        POINTER_CLAMPED,
        /** A {@code Y} that is part of a word or a sentence forked. */
        FORK_IN_WORD,
        /** The 1,000th read past the end of input. */
        READ_PAST_END
    }
}
