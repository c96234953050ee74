package org.bfork.engine.bytecode;

import org.bfork.ir.lowering.Operator;

/** What generated code calls for the {@link Operator}s on longs that have no instruction. */
final class Unsigned {
    private Unsigned() { }

    static long min(long left, long right) {
        return Math.min(left + Long.MIN_VALUE, right + Long.MIN_VALUE) - Long.MIN_VALUE;
    }

    static long excess(long left, long right) {
        return left - min(left, right);
    }

    static long differ(long left, long right) {
        long bits = left ^ right;
        return (bits | -bits) >>> (Long.SIZE - 1);
    }

    static long isAbove(long left, long right) {
        return differ(min(left, right), left);
    }
}
