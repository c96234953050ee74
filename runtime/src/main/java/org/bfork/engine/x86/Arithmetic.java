package org.bfork.engine.x86;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Margin;
import org.bfork.ir.Minimum;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Term;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Compiles the operations that compute. They may change the scratch registers. */
final class Arithmetic {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final CellWidth width;

    Arithmetic(Assembler asm, SlowPaths slowPaths, CellWidth width) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.width = width;
    }

    void update(List<Assign> assigns, Cells cells) {
        Polynomial inRax = null;
        for (Assign assign : assigns) {
            Operand target = cells.at(assign.offset());
            Polynomial increment = assign.increment();
            Polynomial value = increment == null ? assign.value() : increment;
            if (value.isConstant() && value.constant() == (int) value.constant()) {
                withConstant(increment != null, target, (int) value.constant());
            } else {
                boolean subtracts = increment != null && !value.isConstant() && value.term(0).factor() < 0;
                Polynomial wanted = subtracts ? value.times(-1) : value;
                if (inRax == null || !inRax.sameAs(wanted)) {
                    evaluate(wanted, Register.RAX, cells);
                    inRax = wanted;
                }
                withRax(increment == null ? null : subtracts ? Alu.SUB : Alu.ADD, target);
            }
            inRax = inRax != null && inRax.reads(assign.offset()) ? null : inRax;
        }
    }

    /** Whether an operation ends by adding to this cell, so that the flags say whether it is 0. */
    static boolean leavesFlagsOf(@Nullable Op op, int offset) {
        return op instanceof Op.Update update && update.assigns().getLast().offset() == offset
                && update.assigns().getLast().increment() != null;
    }

    void boundedAdd(Op.BoundedAdd add, Cells cells) {
        Operand target = cells.at(add.offset());
        long size = Math.abs(add.factor());
        Alu forth = add.factor() > 0 ? Alu.ADD : Alu.SUB;
        Label done = new Label();
        Label outOfRange = outOfRange(add, cells, done);
        boolean immediate = add.source() == null && width.fits(0, size, 1);
        if (!immediate) {
            boundedProduct(add, cells, outOfRange);
        }
        addAmount(forth, target, immediate ? size : 0);
        asm.jump(Condition.BELOW, slowPaths.later(() -> {
            addAmount(forth == Alu.ADD ? Alu.SUB : Alu.ADD, target, immediate ? size : 0);
            asm.jump(outOfRange);
        }));
        asm.bind(done);
    }

    /** Goes to {@code done} if there is nothing to skip. The caller has checked the reach. */
    void skip(Op.Skip skip, Cells cells, Label done) {
        for (Polynomial test : skip.zero()) {
            compareWithZero(test, cells);
            asm.jump(Condition.NOT_EQUAL, done);
        }
        for (Polynomial test : skip.nonzero()) {
            compareWithZero(test, cells);
            asm.jump(Condition.EQUAL, done);
        }
        Register passes = Register.RDX;
        evaluateUnsigned(skip.distances().getFirst(), passes, cells);
        for (Polynomial distance : skip.distances().subList(1, skip.distances().size())) {
            evaluateUnsigned(distance, Register.RAX, cells);
            asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, passes);
            asm.cmov(Condition.BELOW, passes, Register.RAX);
        }
        if (!skip.period().sameAs(Polynomial.ONE)) {
            divide(passes, skip.period(), cells, done);
        }
        asm.alu(Alu.SUB, CellWidth.LONG, passes, 1);
        asm.jump(Condition.BELOW_OR_EQUAL, done);
        for (Margin margin : skip.margins()) {
            requireMargin(margin, passes, cells, done);
        }
        for (Assign step : skip.steps()) {
            Polynomial amount = step.value();
            if (amount.isConstant() && (amount.constant() == 1 || amount.constant() == -1)) {
                asm.alu(amount.constant() > 0 ? Alu.ADD : Alu.SUB, width, cells.at(step.offset()), passes);
            } else {
                evaluate(amount, Register.RAX, cells);
                asm.imul(Register.RAX, passes);
                withRax(Alu.ADD, cells.at(step.offset()));
            }
        }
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

    private void divide(Register dividend, Polynomial divisor, Cells cells, Label ifZero) {
        evaluateUnsigned(divisor, Register.RAX, cells);
        asm.test(CellWidth.LONG, Register.RAX, Register.RAX);
        asm.jump(Condition.EQUAL, ifZero);
        asm.mov(CellWidth.LONG, Register.RCX, Register.RAX);
        asm.mov(CellWidth.LONG, Register.RAX, dividend);
        asm.mov(Register.RDX, 0);
        asm.div(Register.RCX);
        asm.mov(CellWidth.LONG, dividend, Register.RAX);
    }

    private void requireMargin(Margin margin, Register passes, Cells cells, Label otherwise) {
        Polynomial change = margin.change();
        evaluate(margin.value(), Register.RAX, cells);
        asm.test(CellWidth.LONG, Register.RAX, Register.RAX);
        asm.jump(Condition.LESS, otherwise);
        if (!change.isNeverNegative()) {
            asm.push(Register.RAX);
            evaluate(change, Register.RAX, cells);
            asm.imul(Register.RAX, passes);
            asm.pop(Register.RCX);
            asm.alu(Alu.ADD, CellWidth.LONG, Register.RAX, Register.RCX);
            asm.jump(Condition.LESS, otherwise);
        }
    }

    private Label outOfRange(Op.BoundedAdd add, Cells cells, Label done) {
        Label leave = slowPaths.leave(add.site(), cells);
        return slowPaths.later(() -> {
            asm.alu(Alu.CMP, CellWidth.INT, Frame.slot(Frame.SATURATES), 0);
            asm.jump(Condition.EQUAL, leave);
            asm.mov(width, cells.at(add.offset()), (int) width.signed(width.bound(add.factor())));
            asm.jump(done);
        });
    }

    /** Leaves the size of what is added in RAX, or jumps if that alone is more than a cell holds. */
    private void boundedProduct(Op.BoundedAdd add, Cells cells, Label outOfRange) {
        long size = Math.abs(add.factor());
        Integer source = add.source();
        if (source == null) {
            asm.jump(outOfRange);
            return;
        }
        asm.load(width, Register.RAX, cells.at(source));
        if (size > 1) {
            asm.mov(Register.RCX, width.stepsThatFit(0, size));
            asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, Register.RCX);
            asm.jump(Condition.ABOVE, outOfRange);
            asm.imul(Register.RAX, Register.RAX, (int) size);
        }
    }

    /** An amount of 0 stands for RAX. */
    private void addAmount(Alu operation, Operand target, long amount) {
        if (amount == 0) {
            withRax(operation, target);
        } else {
            asm.alu(operation, width, target, (int) amount);
        }
    }

    private void withConstant(boolean adds, Operand target, int value) {
        if (adds) {
            asm.alu(Alu.ADD, width, target, value);
        } else {
            asm.mov(whole(target), target, value);
        }
    }

    private void withRax(@Nullable Alu operation, Operand target) {
        if (operation == null) {
            asm.mov(whole(target), target, Register.RAX);
        } else {
            asm.alu(operation, width, target, Register.RAX);
        }
    }

    /** Setting part of a register would wait for its old value. Only a cell's own bits are ever read. */
    private CellWidth whole(Operand target) {
        return target instanceof Register ? CellWidth.LONG : width;
    }

    private void compareWithZero(Polynomial value, Cells cells) {
        if (value.isCellPlusConstant()) {
            compare(cells.at(value.term(0).cell(0)), width.signed(-value.constant()));
        } else {
            evaluate(value, Register.RAX, cells);
            asm.test(width, Register.RAX, Register.RAX);
        }
    }

    private void evaluateUnsigned(Polynomial value, Register target, Cells cells) {
        evaluate(value, target, cells);
        if (!value.isCellPlusConstant() || value.constant() != 0) {
            asm.load(width, target, target);
        }
    }

    /** Computes a value into RAX or RDX, with garbage above the cell's bits. The other of the two is kept. */
    private void evaluate(Polynomial value, Register target, Cells cells) {
        if (value.isConstant()) {
            asm.mov(target, value.constant());
            return;
        }
        product(value.term(0), value.term(0).factor(), target, cells);
        for (int i = 1; i < value.termCount(); i++) {
            Term term = value.term(i);
            boolean subtracts = term.factor() == -1;
            product(term, subtracts ? 1 : term.factor(), Register.RCX, cells);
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
        } else if (factor != 1) {
            asm.imul(target, target, (int) factor);
        }
    }

    private void minimum(Minimum minimum, Register target, Cells cells) {
        Operand cell = cells.at(minimum.cell());
        if (minimum.isCondition()) {
            asm.mov(target, 0);
            asm.alu(Alu.CMP, width, cell, (int) -minimum.addend());
            asm.set(Condition.NOT_EQUAL, target);
            return;
        }
        asm.load(width, target, cell);
        if (minimum.sign() < 0) {
            asm.neg(target);
        }
        if (minimum.addend() != 0) {
            asm.alu(Alu.ADD, CellWidth.LONG, target, (int) minimum.addend());
        }
        if (minimum.sign() < 0 || minimum.addend() != 0) {
            asm.load(width, target, target);
        }
        asm.alu(Alu.SUB, CellWidth.LONG, target, minimum.bound());
        asm.cmov(Condition.ABOVE_OR_EQUAL, target, Frame.ZERO);
        asm.alu(Alu.ADD, CellWidth.LONG, target, minimum.bound());
    }
}
