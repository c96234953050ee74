package org.bfork.engine.interpreter;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CellRange;
import org.bfork.ir.Headroom;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;
import org.bfork.machine.ThreadState;

/** Runs an {@link Op.Skip}. */
final class Skipper {
    private Skipper() { }

    /** Returns whether it has skipped anything. */
    static boolean skip(Op.Skip skip, CellWidth width, ThreadState state, int base) {
        Tape window = state.tape;
        byte[] tape = window.memory();
        int shift = width.shift();
        CellRange range = skip.range();
        // Differences, since an address beyond a long tape can overflow.
        boolean outside = range != null && (range.low() << shift < window.start() - base
                || range.high() << shift >= window.end() - base);
        if (outside || !allAre(true, skip.zero(), width, tape, base)
                || !allAre(false, skip.nonzero(), width, tape, base)) {
            return false;
        }
        long iterations = -1;
        for (Polynomial distance : skip.distances()) {
            long value = distance.evaluate(width, tape, base) & width.top();
            iterations = Long.compareUnsigned(value, iterations) < 0 ? value : iterations;
        }
        if (!skip.period().sameAs(Polynomial.ONE)) {
            long period = skip.period().evaluate(width, tape, base) & width.top();
            iterations = period == 0 ? 0 : Long.divideUnsigned(iterations, period);
        }
        if (Long.compareUnsigned(iterations, 1) <= 0 || !hold(skip.headrooms(), iterations - 1, width, tape, base)
                || !(skip.charges().isEmpty() || Payments.pay(skip.charges(), iterations - 1, state, width, base))) {
            return false;
        }
        for (Assign step : skip.steps()) {
            long amount = step.value().evaluate(width, tape, base) * (iterations - 1);
            width.add(tape, base + (step.offset() << shift), amount);
        }
        return true;
    }

    private static boolean hold(List<Headroom> headrooms, long iterations, CellWidth width, byte[] tape, int base) {
        for (Headroom headroom : headrooms) {
            long first = headroom.value().evaluate(width, tape, base);
            if (first < 0 || first + iterations * headroom.change().evaluate(width, tape, base) < 0) {
                return false;
            }
        }
        return true;
    }

    private static boolean allAre(boolean zero, List<Polynomial> tests, CellWidth width, byte[] tape, int base) {
        for (Polynomial test : tests) {
            if (((test.evaluate(width, tape, base) & width.top()) == 0) != zero) {
                return false;
            }
        }
        return true;
    }
}
