package org.bfork.engine.x86;

/** What a jump or a conditional move tests. Below and above are unsigned; less and greater are signed. */
enum Condition {
    OVERFLOW(0), BELOW(2), ABOVE_OR_EQUAL(3), EQUAL(4), NOT_EQUAL(5), BELOW_OR_EQUAL(6), ABOVE(7),
    NEGATIVE(8), LESS(12), GREATER_OR_EQUAL(13), LESS_OR_EQUAL(14), GREATER(15);

    final int code;

    Condition(int code) {
        this.code = code;
    }
}
