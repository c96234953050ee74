package org.bfork.engine.x86;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Compiles the operations that change cells. They may change the scratch registers. */
final class Arithmetic {
    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Values values;
    private final CellWidth width;

    Arithmetic(Assembler asm, SlowPaths slowPaths, Values values, CellWidth width) {
        this.values = values;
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
                    values.evaluate(wanted, Register.RAX, cells);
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
        Label leave = slowPaths.leave(add.sideExit(), cells);
        boolean immediate = add.source() == null && width.fits(0, size, 1);
        Integer source = add.source();
        if (source != null) {
            asm.load(width, Register.RAX, cells.at(source));
        }
        if (!immediate && size > 1) {
            multiply(add, slowPaths.later(() -> saturate(add, cells, done, leave)));
        }
        addAmount(forth, target, immediate ? size : 0);
        asm.jump(Condition.BELOW, slowPaths.later(() -> {
            Label undo = new Label();
            saturate(add, cells, done, undo);
            asm.bind(undo);
            addAmount(forth == Alu.ADD ? Alu.SUB : Alu.ADD, target, immediate ? size : 0);
            asm.jump(leave);
        }));
        asm.bind(done);
    }

    private void saturate(Op.BoundedAdd add, Cells cells, Label done, Label ifWatched) {
        Frame.emitJumpUnless(asm, Frame.SATURATES, ifWatched);
        asm.mov(width, cells.at(add.offset()), (int) width.signed(width.bound(add.factor())));
        asm.jump(done);
    }

    /** Makes RAX the size of what is added, or jumps if that alone is more than a cell holds. */
    private void multiply(Op.BoundedAdd add, Label outOfRange) {
        if (add.source() == null) {
            asm.jump(outOfRange);
            return;
        }
        long size = Math.abs(add.factor());
        asm.mov(Register.RCX, width.stepsThatFit(0, size));
        asm.alu(Alu.CMP, CellWidth.LONG, Register.RAX, Register.RCX);
        asm.jump(Condition.ABOVE, outOfRange);
        asm.imul(Register.RAX, Register.RAX, (int) size);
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
}
