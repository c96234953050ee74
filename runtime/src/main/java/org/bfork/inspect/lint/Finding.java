package org.bfork.inspect.lint;

import org.bfork.model.Position;

/** Something that is wrong with a program, or looks wrong. */
public record Finding(Kind kind, Position position) {
    /** What was found. */
    public enum Kind {
        UNCLOSED_BRACKET, STRAY_BRACKET, TOO_DEEP, FORK_IN_WORD, PROSE_PUNCTUATION, ENDLESS_LOOP,
        /** These two come of a command that fails on every input. */
        OFF_TAPE, CELL_OVERFLOW,
        /** The first loop that is endless only because cells do not wrap. One option mends all that follow too. */
        LOOP_NEEDS_WRAPPING,
        /** These three are likely slips with a fork, which a program may also mean. */
        CHILD_LOSES_CELL, PARENT_LOSES_CELL, RUNAWAY_CHILD
    }
}
