package org.bfork.ir.lowering;

import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;

/** Lowers {@link Charges}. All that can fail comes first, so a payment is made whole or not at all. */
final class Payments {
    private final MacroAssembler masm;
    private final CellWidth width;

    Payments(MacroAssembler masm) {
        this.masm = masm;
        this.width = masm.width();
    }

    /**
     * Pays once, or for as many rounds as the temporary says.
     *
     * @param roundBits how many bits that number may have; 0 to pay once
     */
    void pay(Charges charges, int roundBits) {
        if (charges.isEmpty()) {
            return;
        }
        boolean saturates = charges.mayOverflow(width, roundBits);
        Operator multiply = saturates ? Operator.SATURATING_MULTIPLY : Operator.MULTIPLY;
        Operator add = saturates ? Operator.SATURATING_ADD : Operator.ADD;
        Value steps = null;
        for (Charge charge : charges.all()) {
            if (charge.kind() == Charge.Kind.CHANGE) {
                requireUnwatched(charge);
            } else if (charge.kind() == Charge.Kind.STEP) {
                Value more = amount(charge, multiply);
                // A constant on the right needs no register.
                steps = steps == null ? more
                        : steps instanceof Value.Constant ? more.with(add, steps) : steps.with(add, more);
            }
        }
        if (steps != null) {
            masm.takeSteps(roundBits == 0 ? steps : Values.TEMPORARY.with(multiply, steps));
        }
        // Each iteration takes a step, so these amounts fit once the steps have.
        for (Charge loop : charges.of(Charge.Kind.ITERATION)) {
            Value once = amount(loop, Operator.MULTIPLY);
            masm.countIterations(loop.subject(), roundBits == 0 ? once
                    : Values.TEMPORARY.with(Operator.MULTIPLY, once));
        }
    }

    /** A watched cell stands in the way only if it changes at least once. */
    private void requireUnwatched(Charge change) {
        if (change.factors().isEmpty()) {
            masm.requireUnwatched(change.subject());
        } else {
            masm.attempt(() -> masm.requireUnwatched(change.subject()), () -> masm
                    .require(amount(change, Operator.SATURATING_MULTIPLY).with(Operator.NOT_EQUAL, 0), false));
        }
    }

    private Value amount(Charge charge, Operator multiply) {
        Value product = null;
        for (Polynomial factor : charge.factors()) {
            Value value = Values.of(factor, width).wrapped();
            product = product == null ? value : product.with(multiply, value);
        }
        return product == null ? new Value.Constant(charge.times())
                : charge.times() == 1 ? product : product.with(multiply, charge.times());
    }
}
