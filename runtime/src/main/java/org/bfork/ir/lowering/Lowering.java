package org.bfork.ir.lowering;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Headroom;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.machine.CellWidth;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Expands each {@link Op.Simple} into macros, for every back end. So what such an operation means is stated here and
 * nowhere else, and a back end only picks instructions and lays out control flow.
 *
 * <p>For example, {@code [1] += 3 * [0]; [2] -= 3 * [0]} becomes
 * {@code setTemporary(3 * [0]); add(1, temporary); subtract(2, temporary)}.
 */
public final class Lowering {
    /** A scan goes no further than an array is long. */
    private static final int SCAN_BITS = Integer.SIZE - 1;

    private final MacroAssembler masm;
    private final Payments payments;
    private final Dialect dialect;
    private final CellWidth width;

    public Lowering(MacroAssembler masm, Dialect dialect) {
        this.masm = masm;
        this.payments = new Payments(masm);
        this.dialect = dialect;
        this.width = masm.width();
    }

    public void lower(Op.Simple op) {
        switch (op) {
            case Op.Update update -> update(update.assigns());
            case Op.BoundedAdd add -> boundedAdd(add);
            case Op.Output output -> masm.write(output.sideExit().offset(), CellWidth.ofOutput(dialect));
            case Op.Input input -> read(input.sideExit().offset());
            case Op.Count count -> payments.pay(count.charges(), 0);
            case Op.ValueGuard guard -> masm.require(new Value.Cell(guard.offset())
                    .with(Operator.NOT_EQUAL, guard.value() & width.top()), !guard.equal());
            case Op.Skip skip -> skip(skip);
        }
    }

    /** Checks the ends that a guard has to check. */
    public void check(Op.BoundsGuard guard) {
        if (guard.checksLow()) {
            masm.requireInWindow(guard.range().low(), false);
        }
        if (guard.checksHigh()) {
            masm.requireInWindow(guard.range().high(), true);
        }
    }

    /** Pays for a scan that has ended, whose number of iterations the back end has put in the temporary. */
    public void payForScan(Op.Scan scan) {
        payments.pay(scan.sideExit().correction().owed(), SCAN_BITS);
    }

    /**
     * Does all iterations of a flat loop, for code without an optimiser. It fails with nothing done if a cell that does
     * not wrap would meet its bound, or too few steps are left.
     *
     * @param stepsOfIteration 0 if steps are not counted
     */
    public void solve(FlatLoop loop, int counter, int stepsOfIteration) {
        if (loop.cells() > 1 || stepsOfIteration > 0) {
            masm.setTemporary(new Value.Cell(counter).times(loop.tripsPerUnit()).wrapped());
        }
        Operator multiply = width == CellWidth.LONG ? Operator.SATURATING_MULTIPLY : Operator.MULTIPLY;
        for (int i = 1; i < loop.cells() && dialect.cellOverflow() != CellOverflow.WRAP; i++) {
            Value room = Values.room(counter + loop.offset(i), loop.amount(i) < 0);
            // A product that has saturated must not fit a cell of 64 bits.
            masm.require(Values.TEMPORARY.with(multiply, Math.abs(loop.amount(i))).with(Operator.ABOVE,
                    width == CellWidth.LONG ? room.with(Operator.MIN, Long.MAX_VALUE) : room), false);
        }
        if (stepsOfIteration > 0) {
            masm.takeSteps(Values.TEMPORARY.with(multiply, stepsOfIteration));
        }
        for (int i = 1; i < loop.cells(); i++) {
            masm.add(counter + loop.offset(i), Values.TEMPORARY.times(Math.abs(loop.amount(i))), loop.amount(i) < 0);
        }
        masm.store(counter, new Value.Constant(0));
    }

    /** A value that the next assignment needs too is worked out once. */
    private void update(List<Assign> assigns) {
        Polynomial inTemporary = null;
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            Polynomial increment = assign.increment();
            Polynomial operand = operandOf(assign, increment);
            boolean isKept = inTemporary != null && inTemporary.sameAs(operand);
            if (!isKept && !operand.isConstant() && isNeededAgain(operand, assigns, i)) {
                masm.setTemporary(Values.of(operand, width).wrapped());
                inTemporary = operand;
                isKept = true;
            }
            Value value = isKept ? Values.TEMPORARY : Values.of(operand, width);
            if (increment == null) {
                masm.store(assign.offset(), value);
            } else {
                masm.add(assign.offset(), value, isNegated(increment));
            }
            inTemporary = inTemporary != null && inTemporary.reads(assign.offset()) ? null : inTemporary;
        }
    }

    /** What is stored, added or subtracted. */
    private static Polynomial operandOf(Assign assign, @Nullable Polynomial increment) {
        return increment == null ? assign.value() : isNegated(increment) ? increment.times(-1) : increment;
    }

    private static boolean isNegated(Polynomial increment) {
        return !increment.isConstant() && increment.term(0).factor() < 0;
    }

    private static boolean isNeededAgain(Polynomial operand, List<Assign> assigns, int index) {
        for (int i = index + 1; i < assigns.size() && !operand.reads(assigns.get(i - 1).offset()); i++) {
            Assign next = assigns.get(i);
            if (!next.isByConstant()) {
                return next.value().reads(operand.cells()[0]) && operand.sameAs(operandOf(next, next.increment()));
            }
        }
        return false;
    }

    private void boundedAdd(Op.BoundedAdd add) {
        if (dialect.cellOverflow() == CellOverflow.SATURATE) {
            masm.attempt(() -> addInRange(add), () -> {
                masm.require(MacroAssembler.Flag.MAY_SATURATE);
                masm.store(add.offset(), new Value.Constant(width.signed(width.bound(add.factor()))));
            });
        } else {
            addInRange(add);
        }
    }

    private void addInRange(Op.BoundedAdd add) {
        long size = Math.abs(add.factor());
        Integer source = add.source();
        Value times = source == null ? new Value.Constant(1) : new Value.Cell(source);
        if (source == null ? !width.fits(0, size, 1) : size > 1) {
            masm.require(times.with(Operator.ABOVE, width.stepsThatFit(0, size)), false);
        }
        masm.addChecked(add.offset(), source == null ? new Value.Constant(size) : times.times(size), add.factor() < 0);
    }

    private void read(int offset) {
        masm.attempt(() -> masm.read(offset, CellWidth.ofInput(dialect)), () -> {
            masm.require(MacroAssembler.Flag.INPUT_HAS_ENDED);
            if (dialect.eof().isPresent()) {
                masm.store(offset, new Value.Constant(dialect.eof().getAsLong()));
            }
        });
    }

    private void skip(Op.Skip skip) {
        if (skip.range() != null) {
            masm.requireInWindow(skip.range().low(), false);
            masm.requireInWindow(skip.range().high(), true);
        }
        for (Polynomial test : skip.zero()) {
            masm.require(Values.isNonzero(test, width), false);
        }
        for (Polynomial test : skip.nonzero()) {
            masm.require(Values.isNonzero(test, width), true);
        }
        countRounds(skip);
        for (Headroom headroom : skip.headrooms()) {
            Value first = Values.of(headroom.value(), width);
            requireNotNegative(first);
            if (!headroom.change().isNeverNegative()) {
                requireNotNegative(first.with(Operator.ADD, timesRounds(headroom.change())));
            }
        }
        payments.pay(skip.charges(), width.bits());
        for (Assign step : skip.steps()) {
            boolean subtracts = step.value().isConstant() && step.value().constant() < 0;
            masm.add(step.offset(), timesRounds(subtracts ? step.value().times(-1) : step.value()), subtracts);
        }
    }

    /**
     * Puts the number of rounds to skip in the temporary, or fails if there are none. The last round is not skipped.
     */
    private void countRounds(Op.Skip skip) {
        Value rounds = Values.of(skip.distances().getFirst(), width).wrapped();
        for (Polynomial distance : skip.distances().subList(1, skip.distances().size())) {
            rounds = rounds.with(Operator.MIN, Values.of(distance, width).wrapped());
        }
        if (!skip.period().sameAs(Polynomial.ONE)) {
            masm.require(Values.isNonzero(skip.period(), width), true);
            rounds = rounds.with(Operator.DIVIDE, Values.of(skip.period(), width).wrapped());
        }
        masm.setTemporary(rounds);
        masm.require(Values.TEMPORARY.with(Operator.ABOVE, 1), true);
        masm.setTemporary(Values.TEMPORARY.with(Operator.SUBTRACT, 1));
    }

    private Value timesRounds(Polynomial value) {
        return value.isConstant() ? Values.TEMPORARY.times(value.constant())
                : Values.of(value, width).with(Operator.MULTIPLY, Values.TEMPORARY);
    }

    private void requireNotNegative(Value value) {
        masm.require(value.with(Operator.ABOVE, Long.MAX_VALUE), false);
    }
}
