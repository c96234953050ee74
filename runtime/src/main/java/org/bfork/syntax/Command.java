package org.bfork.syntax;

import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/** The commands of the language. The parser counts on the moves and additions coming first. */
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

    /** The character of any command but {@link #END}. */
    public char symbol() {
        return switch (this) {
            case RIGHT -> '>';
            case LEFT -> '<';
            case INCREMENT -> '+';
            case DECREMENT -> '-';
            case OUTPUT -> '.';
            case INPUT -> ',';
            case OPEN -> '[';
            case CLOSE -> ']';
            case FORK -> 'Y';
            case DUMP -> '#';
            case END -> throw new IllegalStateException("the end has no character");
        };
    }

    /** Whether this is a move or an addition. */
    public boolean isArithmetic() {
        return this == RIGHT || this == LEFT || this == INCREMENT || this == DECREMENT;
    }
}
