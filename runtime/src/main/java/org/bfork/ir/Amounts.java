package org.bfork.ir;

/** Saturating arithmetic on counts of steps. They are unsigned, and -1 stands for any that is too large to pay. */
public final class Amounts {
    private Amounts() { }

    public static long plus(long one, long other) {
        return Long.compareUnsigned(one + other, one) < 0 ? -1 : one + other;
    }

    /** A product of 2^63 or more is too large. */
    public static long times(long one, long other) {
        return Math.unsignedMultiplyHigh(one, other) != 0 || one * other < 0 ? -1 : one * other;
    }
}
