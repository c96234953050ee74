package org.bfork.reference;

/** How much the tests try. Maven's profile {@code thorough} asks for all, and also runs the tests tagged "slow". */
public final class Effort {
    private static final boolean IS_THOROUGH = Boolean.getBoolean("bfork.thorough");

    private Effort() { }

    public static <T> T either(T usual, T thorough) {
        return IS_THOROUGH ? thorough : usual;
    }
}
