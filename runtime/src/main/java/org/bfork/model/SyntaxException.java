package org.bfork.model;

/** A program that does not parse. The message is the cause alone, such as "this [ is never closed". */
public final class SyntaxException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What is wrong. */
    private final Kind kind;
    /** The bracket at fault. */
    private final Position position;

    /** What is wrong. Later releases may add kinds. */
    public enum Kind {
        /** A {@code [} has no {@code ]}. */
        UNCLOSED_BRACKET,
        /** A {@code ]} has no {@code [}. */
        STRAY_BRACKET,
        /** Loops nest more than 100,000 deep. */
        TOO_DEEP
    }

    /** For bfork's own use, and no part of the API: a fault at one bracket. */
    public SyntaxException(Kind kind, Position position) {
        super(switch (kind) {
            case UNCLOSED_BRACKET -> "this [ is never closed";
            case STRAY_BRACKET -> "this ] has no [ to match";
            case TOO_DEEP -> "loops nest more than 100,000 deep";
        });
        this.kind = kind;
        this.position = position;
    }

    /** {@return what is wrong} */
    public Kind kind() {
        return kind;
    }

    /** {@return the bracket at fault} */
    public Position position() {
        return position;
    }

    /** {@return the usual text, with the position, so that a stack trace shows it} */
    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message stays bare, for callers to lay out.
    public String toString() {
        return super.toString() + " (at " + position + ")";
    }
}
