package org.bfork.syntax;

import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/** The commands of the language. */
public enum Command {
    RIGHT, LEFT, INCREMENT, DECREMENT, OUTPUT, INPUT, OPEN, CLOSE, FORK, DUMP,
    /** Stands after the last command. */
    END;

    /** The command that a character is in a dialect, or null for a comment. */
    static @Nullable Command of(char character, Dialect dialect) {
        return switch (character) {
            case '>' -> RIGHT;
            case '<' -> LEFT;
            case '+' -> INCREMENT;
            case '-' -> DECREMENT;
            case '.' -> OUTPUT;
            case ',' -> INPUT;
            case '[' -> OPEN;
            case ']' -> CLOSE;
            case 'Y' -> dialect.forks() ? FORK : null;
            case '#' -> dialect.dumps() ? DUMP : null;
            default -> null;
        };
    }
}
