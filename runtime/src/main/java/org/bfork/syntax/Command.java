package org.bfork.syntax;

import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/** The commands of the language. */
public enum Command {
    RIGHT('>'), LEFT('<'), INCREMENT('+'), DECREMENT('-'), OUTPUT('.'), INPUT(','), OPEN('['), CLOSE(']'), FORK('Y'),
    DUMP('#'),
    /** Stands after the last command. */
    END('\0');

    private static final Command[] BY_SYMBOL = new Command[Byte.MAX_VALUE];

    static {
        for (Command command : values()) {
            BY_SYMBOL[command.symbol] = command;
        }
    }

    private final char symbol;

    Command(char symbol) {
        this.symbol = symbol;
    }

    /** The command that a character is in a dialect, or null for a comment. */
    public static @Nullable Command of(char character, Dialect dialect) {
        Command command = character < BY_SYMBOL.length ? BY_SYMBOL[character] : null;
        return command == END || (command == FORK && !dialect.forks()) || (command == DUMP && !dialect.dumps()) ? null
                : command;
    }

    /** For the symbol of some command. */
    static Command ofSymbol(byte symbol) {
        return BY_SYMBOL[symbol];
    }

    public char symbol() {
        return symbol;
    }

    /** Whether this is a move or an addition. */
    public boolean isArithmetic() {
        return this == RIGHT || this == LEFT || this == INCREMENT || this == DECREMENT;
    }

    public boolean isInputOrOutput() {
        return this == INPUT || this == OUTPUT;
    }
}
