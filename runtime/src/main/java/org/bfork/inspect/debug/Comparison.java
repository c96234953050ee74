package org.bfork.inspect.debug;

import java.util.Optional;
import java.util.stream.Stream;

/** How a breakpoint's condition compares a cell with a value. Both are unsigned. */
public enum Comparison {
    EQUAL("=="), UNEQUAL("!="), LESS("<"), AT_MOST("<="), GREATER(">"), AT_LEAST(">=");

    private final String sign;

    Comparison(String sign) {
        this.sign = sign;
    }

    public static Optional<Comparison> ofSign(String sign) {
        return Stream.of(values()).filter(comparison -> comparison.sign.equals(sign)).findAny();
    }

    boolean holds(long cell, long value) {
        int order = Long.compareUnsigned(cell, value);
        return switch (this) {
            case EQUAL -> order == 0;
            case UNEQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
        };
    }
}
