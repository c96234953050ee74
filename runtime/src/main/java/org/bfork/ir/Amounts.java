package org.bfork.ir;

/** Arithmetic on counts. A negative number stands for any that a long cannot hold. */
public final class Amounts {
    private Amounts() { }

    public static long plus(long one, long other) {
        return (one | other) < 0 ? -1 : one + other;
    }

    public static long times(long one, long other) {
        if (one == 0 || other == 0) {
            return 0;
        }
        return (one | other) < 0 || Math.multiplyHigh(one, other) != 0 ? -1 : one * other;
    }
}
