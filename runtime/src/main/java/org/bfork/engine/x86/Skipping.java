package org.bfork.engine.x86;

import org.bfork.ir.Assign;
import org.bfork.ir.Headroom;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;

/** Compiles skips. */
final class Skipping {
    private final Assembler asm;
    private final Values values;
    private final Counting counting;
    private final CellWidth width;

    Skipping(Assembler asm, Values values, Counting counting, CellWidth width) {
        this.counting = counting;
        this.asm = asm;
        this.values = values;
        this.width = width;
    }

    /** Goes to {@code done} if there is nothing to skip. The caller has checked the reach. */
    void skip(Op.Skip skip, Cells cells, Label done) {
        for (Polynomial test : skip.zero()) {
            values.compareWithZero(test, cells);
            asm.jump(Condition.NOT_EQUAL, done);
        }
        for (Polynomial test : skip.nonzero()) {
            values.compareWithZero(test, cells);
            asm.jump(Condition.EQUAL, done);
        }
        Register iterations = Register.RDX;
        values.evaluateUnsigned(skip.distances().getFirst(), iterations, cells);
        for (Polynomial distance : skip.distances().subList(1, skip.distances().size())) {
            values.evaluateUnsigned(distance, Register.RAX, cells);
            asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, iterations);
            asm.cmov(Condition.BELOW, iterations, Register.RAX);
        }
        if (!skip.period().sameAs(Polynomial.ONE)) {
            divide(iterations, skip.period(), cells, done);
        }
        asm.alu(Alu.SUB, CellWidth.LONG, iterations, 1);
        asm.jump(Condition.BELOW_OR_EQUAL, done);
        for (Headroom headroom : skip.headrooms()) {
            requireMargin(headroom, iterations, cells, done);
        }
        if (!skip.charges().isEmpty()) {
            counting.payForRounds(skip.charges(), cells, done);
        }
        for (Assign step : skip.steps()) {
            Polynomial amount = step.value();
            if (amount.isConstant() && (amount.constant() == 1 || amount.constant() == -1)) {
                asm.alu(amount.constant() > 0 ? Alu.ADD : Alu.SUB, width, cells.at(step.offset()), iterations);
            } else {
                values.evaluate(amount, Register.RAX, cells);
                asm.imul(Register.RAX, iterations);
                asm.alu(Alu.ADD, width, cells.at(step.offset()), Register.RAX);
            }
        }
    }

    private void divide(Register dividend, Polynomial divisor, Cells cells, Label ifZero) {
        values.evaluateUnsigned(divisor, Register.RAX, cells);
        asm.test(CellWidth.LONG, Register.RAX, Register.RAX);
        asm.jump(Condition.EQUAL, ifZero);
        asm.mov(CellWidth.LONG, Register.RCX, Register.RAX);
        asm.mov(CellWidth.LONG, Register.RAX, dividend);
        asm.mov(Register.RDX, 0);
        asm.div(Register.RCX);
        asm.mov(CellWidth.LONG, dividend, Register.RAX);
    }

    private void requireMargin(Headroom headroom, Register iterations, Cells cells, Label otherwise) {
        Polynomial change = headroom.change();
        values.evaluate(headroom.value(), Register.RAX, cells);
        asm.test(CellWidth.LONG, Register.RAX, Register.RAX);
        asm.jump(Condition.LESS, otherwise);
        if (!change.isNeverNegative()) {
            asm.push(Register.RAX);
            values.evaluate(change, Register.RAX, cells);
            asm.imul(Register.RAX, iterations);
            asm.pop(Register.RCX);
            asm.alu(Alu.ADD, CellWidth.LONG, Register.RAX, Register.RCX);
            asm.jump(Condition.LESS, otherwise);
        }
    }
}
