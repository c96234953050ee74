package org.bfork.engine.x86;

import org.bfork.ir.Minimum;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.machine.CellWidth;

/** Compiles polynomials and comparisons. They may change RCX and {@link Frame#FACTOR}. */
final class Values {
    private final Assembler asm;
    private final CellWidth width;

    Values(Assembler asm, CellWidth width) {
        this.asm = asm;
        this.width = width;
    }

    /** Sets the flags as a comparison of a cell with a value would. */
    void compare(Operand cell, long value) {
        if (value == 0) {
            asm.alu(Alu.CMP, width, cell, Frame.ZERO);
        } else if (value == (int) value) {
            asm.alu(Alu.CMP, width, cell, (int) value);
        } else {
            asm.mov(Register.RCX, value);
            asm.alu(Alu.CMP, width, cell, Register.RCX);
        }
    }

    void compareWithZero(Polynomial value, Cells cells) {
        if (value.isCellPlusConstant()) {
            compare(cells.at(value.term(0).cell(0)), width.signed(-value.constant()));
        } else {
            evaluate(value, Register.RAX, cells);
            asm.test(width, Register.RAX, Register.RAX);
        }
    }

    void evaluateUnsigned(Polynomial value, Register target, Cells cells) {
        evaluate(value, target, cells);
        if (!value.isCellPlusConstant() || value.constant() != 0) {
            asm.load(width, target, target);
        }
    }

    /** Computes a value into RAX or RDX, with garbage above the cell's bits. The other of the two is kept. */
    void evaluate(Polynomial value, Register target, Cells cells) {
        if (value.isConstant()) {
            asm.mov(target, value.constant());
            return;
        }
        product(value.term(0), value.term(0).factor(), target, cells);
        for (int i = 1; i < value.termCount(); i++) {
            Term term = value.term(i);
            boolean subtracts = term.factor() < 0;
            product(term, Math.abs(term.factor()), Register.RCX, cells);
            asm.alu(subtracts ? Alu.SUB : Alu.ADD, CellWidth.LONG, target, Register.RCX);
        }
        if (value.constant() != (int) value.constant()) {
            asm.mov(Register.RCX, value.constant());
            asm.alu(Alu.ADD, CellWidth.LONG, target, Register.RCX);
        } else if (value.constant() != 0) {
            asm.alu(Alu.ADD, CellWidth.LONG, target, (int) value.constant());
        }
    }

    private void product(Term term, long factor, Register target, Cells cells) {
        for (int i = 0; i < term.degree() + term.minimumCount(); i++) {
            Register part = i == 0 ? target : Frame.FACTOR;
            if (i < term.degree()) {
                asm.load(width, part, cells.at(term.cell(i)));
            } else {
                minimum(term.minimum(i - term.degree()), part, cells);
            }
            if (i > 0) {
                asm.imul(target, part);
            }
        }
        if (factor != (int) factor) {
            asm.mov(Frame.FACTOR, factor);
            asm.imul(target, Frame.FACTOR);
        } else if (factor == -1) {
            asm.neg(target);
        } else if (factor > 1 && Long.bitCount(factor) == 1) {
            asm.shl(target, Long.numberOfTrailingZeros(factor));
        } else if (factor != 1) {
            asm.imul(target, target, (int) factor);
        }
    }

    private void minimum(Minimum minimum, Register target, Cells cells) {
        Operand measured = cells.at(minimum.cell());
        if (minimum.isZeroTest()) {
            asm.alu(Alu.CMP, width, measured, (int) -minimum.addend());
            flag(Condition.NOT_EQUAL, target);
            return;
        }
        if (minimum.sign() < 0 || minimum.addend() != 0) {
            asm.load(width, target, measured);
            if (minimum.sign() < 0) {
                asm.neg(target);
            }
            asm.alu(Alu.ADD, CellWidth.LONG, target, (int) minimum.addend());
            measured = target;
        }
        if (minimum.isCondition()) {
            asm.alu(Alu.CMP, width, measured, minimum.floor());
            flag(Condition.ABOVE, target);
            return;
        }
        asm.load(width, target, measured);
        if (minimum.floor() > 0) {
            asm.alu(Alu.SUB, CellWidth.LONG, target, minimum.floor());
            asm.cmov(Condition.BELOW, target, Frame.ZERO);
        }
        asm.alu(Alu.SUB, CellWidth.LONG, target, minimum.bound());
        asm.cmov(Condition.ABOVE_OR_EQUAL, target, Frame.ZERO);
        asm.alu(Alu.ADD, CellWidth.LONG, target, minimum.bound());
    }

    /** Clears the whole register first, so that setting its low byte does not wait for its old value. */
    private void flag(Condition condition, Register target) {
        asm.mov(target, 0);
        asm.set(condition, target);
    }
}
