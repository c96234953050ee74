package org.bfork.engine.interpreter;

import org.bfork.ir.Amounts;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.Op;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;

/** Runs the payments of counting code. */
final class Payments {
    private Payments() { }

    /** Pays for so many rounds, unsigned, and returns true; or refuses as an {@link Op.Count} does. */
    static boolean pay(Charges round, long rounds, ThreadState state, CellWidth width, int base) {
        byte[] tape = state.tape.memory();
        long steps = Amounts.times(round.steps(width, tape, base), rounds);
        if (steps < 0 || steps > state.stepsLeft
                || (state.watched != null && changesWatched(round, state, width, base))) {
            return false;
        }
        if (state.iterations.length == 0) {
            state.stepsLeft -= steps;
        } else {
            round.book(rounds, state, width, base);
        }
        return true;
    }

    private static boolean changesWatched(Charges charges, ThreadState state, CellWidth width, int base) {
        byte[] marks = state.watchMarks();
        for (Charge charge : charges.all()) {
            if (charge.kind() == Charge.Kind.CHANGE && marks[base + (charge.subject() << width.shift())] != 0
                    && charge.evaluate(width, state.tape.memory(), base) != 0) {
                return true;
            }
        }
        return false;
    }
}
