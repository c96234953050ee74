package org.bfork.cli.messages;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.inspect.lint.Finding;

/** The kinds of warning and of note, as {@code --ignore} names them. */
public enum Ignorable {
    PUNCTUATION, FORK, ENDLESS_LOOP, OFF_TAPE, OVERFLOW, OVERWRITTEN_CELL, RUNAWAY_CHILD;

    /** Empty for an error, which cannot be ignored. */
    public static Optional<Ignorable> of(Finding.Kind kind) {
        return switch (kind) {
            case UNCLOSED_BRACKET, STRAY_BRACKET, TOO_DEEP -> Optional.empty();
            case PROSE_PUNCTUATION -> Optional.of(PUNCTUATION);
            case FORK_IN_WORD -> Optional.of(FORK);
            case ENDLESS_LOOP, LOOP_NEEDS_WRAPPING -> Optional.of(ENDLESS_LOOP);
            case OFF_TAPE -> Optional.of(OFF_TAPE);
            case CELL_OVERFLOW -> Optional.of(OVERFLOW);
            case CHILD_LOSES_CELL, PARENT_LOSES_CELL -> Optional.of(OVERWRITTEN_CELL);
            case RUNAWAY_CHILD -> Optional.of(RUNAWAY_CHILD);
        };
    }

    public static List<String> words() {
        return Stream.of(values()).map(Ignorable::word).toList();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
