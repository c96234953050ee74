package org.bfork.engine.x86;

/**
 * What a jump or a conditional move tests. Below and above are unsigned; less and greater are signed. Opposites stand
 * in pairs.
 */
enum Condition {
    BELOW(2), ABOVE_OR_EQUAL(3), EQUAL(4), NOT_EQUAL(5), BELOW_OR_EQUAL(6), ABOVE(7), LESS(12), GREATER_OR_EQUAL(13),
    LESS_OR_EQUAL(14), GREATER(15), OVERFLOW(0), NO_OVERFLOW(1), NEGATIVE(8), NOT_NEGATIVE(9);

    final int code;

    Condition(int code) {
        this.code = code;
    }

    Condition opposite() {
        return values()[ordinal() ^ 1];
    }
}
