package org.bfork.ir.lowering;

import org.bfork.ir.Amounts;

/** What a {@link Value.Binary} does. Operands have 64 bits and no sign, and a comparison gives 1 or 0. */
public enum Operator {
    ADD, SUBTRACT, MULTIPLY,
    /** The divisor is never 0. */
    DIVIDE,
    MIN,
    /** The difference, or 0 if that would be negative. */
    SATURATING_SUBTRACT,
    /** As {@link Amounts#plus}. */
    SATURATING_ADD,
    /** As {@link Amounts#times}. */
    SATURATING_MULTIPLY,
    NOT_EQUAL, ABOVE;

    /** The definition, which every back end must agree with. */
    public long apply(long left, long right) {
        return switch (this) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> Long.divideUnsigned(left, right);
            case MIN -> Long.compareUnsigned(left, right) < 0 ? left : right;
            case SATURATING_SUBTRACT -> Long.compareUnsigned(left, right) < 0 ? 0 : left - right;
            case SATURATING_ADD -> Amounts.plus(left, right);
            case SATURATING_MULTIPLY -> Amounts.times(left, right);
            case NOT_EQUAL -> left != right ? 1 : 0;
            case ABOVE -> Long.compareUnsigned(left, right) > 0 ? 1 : 0;
        };
    }
}
