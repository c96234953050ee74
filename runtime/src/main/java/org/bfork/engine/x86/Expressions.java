package org.bfork.engine.x86;

import java.util.List;
import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;

/** Compiles {@link Value}s. A left operand goes to a scratch register, and a right one to the next. */
final class Expressions {
    /** Holds the temporary, which no expression changes. */
    static final Register TEMPORARY = Register.RDX;
    private static final Register[] SCRATCH = {Register.RAX, Register.RCX, Frame.SCRATCH};

    private final Assembler asm;
    private final SlowPaths slowPaths;
    private final Cells cells;
    private final CellWidth width;

    Expressions(Assembler asm, SlowPaths slowPaths, Cells cells) {
        this.asm = asm;
        this.slowPaths = slowPaths;
        this.cells = cells;
        this.width = cells.width();
    }

    /** Whether an instruction can hold the value. */
    static boolean isImmediate(Value value) {
        return value instanceof Value.Constant constant && constant.value() == (int) constant.value();
    }

    static int immediate(Value value) {
        return (int) ((Value.Constant) value).value();
    }

    /** Returns the register that then holds the value: RAX or the temporary's. */
    Register load(Value value) {
        return value instanceof Value.Temporary ? TEMPORARY : load(value, 0);
    }

    /** Sets the flags, and returns the condition under which the comparison has this outcome. */
    Condition compare(Value.Binary comparison, boolean outcome) {
        return compare(comparison, outcome, 0);
    }

    private Register load(Value value, int depth) {
        Register target = SCRATCH[depth];
        switch (value) {
            case Value.Cell cell -> asm.load(width, target, cells.at(cell.offset()));
            case Value.Binary binary -> binary(binary, depth);
            case Value.Constant constant -> asm.mov(target, constant.value());
            case Value.Temporary _ -> asm.mov(CellWidth.LONG, target, TEMPORARY);
            case Value.Wrapped wrapped -> asm.load(width, target, load(wrapped.value(), depth));
        }
        return target;
    }

    private void binary(Value.Binary binary, int depth) {
        Register target = SCRATCH[depth];
        if (binary.operator() == Operator.NOT_EQUAL || binary.operator() == Operator.ABOVE) {
            Condition holds = compare(binary, true, depth);
            // Setting the low byte alone would wait for the register's old value.
            asm.mov(target, 0);
            asm.set(holds, target);
            return;
        }
        load(binary.left(), depth);
        switch (binary.operator()) {
            case ADD -> alu(Alu.ADD, binary.right(), depth);
            case SUBTRACT -> alu(Alu.SUB, binary.right(), depth);
            case MULTIPLY -> multiply(binary.right(), depth);
            case DIVIDE -> divide(target, loadBeside(binary.right(), depth));
            case MIN -> min(binary.right(), depth);
            case SATURATING_SUBTRACT -> {
                alu(Alu.SUB, binary.right(), depth);
                asm.cmov(Condition.BELOW, target, Frame.ZERO);
            }
            case SATURATING_ADD -> {
                alu(Alu.ADD, binary.right(), depth);
                Label done = new Label();
                asm.jump(Condition.BELOW, slowPaths.later(() -> asm.mov(target, -1), done));
                asm.bind(done);
            }
            case SATURATING_MULTIPLY -> multiplySaturating(target, loadBeside(binary.right(), depth));
            case NOT_EQUAL, ABOVE -> throw new AssertionError(binary);
        }
    }

    private Condition compare(Value.Binary comparison, boolean outcome, int depth) {
        Value left = comparison.left();
        if (comparison.right() instanceof Value.Constant(long constant)) {
            long signed = width.signed(constant);
            if (constant == Long.MAX_VALUE && comparison.operator() == Operator.ABOVE) {
                asm.test(CellWidth.LONG, load(left, depth), SCRATCH[depth]);
                return outcome ? Condition.LESS : Condition.GREATER_OR_EQUAL;
            }
            if (isCellSized(left) && signed == (int) signed && constant == (constant & width.top())) {
                asm.compare(width, left instanceof Value.Cell cell ? cells.at(cell.offset())
                        : load(((Value.Wrapped) left).value(), depth), (int) signed);
                return conditionOf(comparison, outcome);
            }
        }
        load(left, depth);
        alu(Alu.CMP, comparison.right(), depth);
        return conditionOf(comparison, outcome);
    }

    private static boolean isCellSized(Value value) {
        return value instanceof Value.Cell || value instanceof Value.Wrapped;
    }

    private static Condition conditionOf(Value.Binary comparison, boolean outcome) {
        return comparison.operator() == Operator.ABOVE ? (outcome ? Condition.ABOVE : Condition.BELOW_OR_EQUAL)
                : outcome ? Condition.NOT_EQUAL : Condition.EQUAL;
    }

    private void alu(Alu operation, Value right, int depth) {
        if (isImmediate(right)) {
            asm.alu(operation, CellWidth.LONG, SCRATCH[depth], immediate(right));
        } else {
            asm.alu(operation, CellWidth.LONG, SCRATCH[depth], loadBeside(right, depth));
        }
    }

    private void multiply(Value right, int depth) {
        Register target = SCRATCH[depth];
        if (!isImmediate(right)) {
            asm.imul(target, loadBeside(right, depth));
        } else if (immediate(right) == -1) {
            asm.neg(target);
        } else if (immediate(right) > 0 && Integer.bitCount(immediate(right)) == 1) {
            asm.shl(target, Integer.numberOfTrailingZeros(immediate(right)));
        } else {
            asm.imul(target, target, immediate(right));
        }
    }

    private void min(Value right, int depth) {
        Register target = SCRATCH[depth];
        if (isImmediate(right)) {
            alu(Alu.SUB, right, depth);
            asm.cmov(Condition.ABOVE_OR_EQUAL, target, Frame.ZERO);
            alu(Alu.ADD, right, depth);
        } else {
            Register other = loadBeside(right, depth);
            asm.alu(Alu.CMP, CellWidth.LONG, target, other);
            asm.cmov(Condition.ABOVE_OR_EQUAL, target, other);
        }
    }

    /** The instruction works on RAX and RDX, which may both be in use. */
    private void divide(Register target, Register divisor) {
        asm.push(Register.RDX);
        if (target != Register.RAX) {
            asm.push(Register.RAX);
            asm.mov(CellWidth.LONG, Register.RAX, target);
        }
        asm.mov(Register.RDX, 0);
        asm.div(divisor);
        if (target != Register.RAX) {
            asm.mov(CellWidth.LONG, target, Register.RAX);
            asm.pop(Register.RAX);
        }
        asm.pop(Register.RDX);
    }

    /** The instruction is signed. An operand that it would take as negative is too large, unless the other is 0. */
    private void multiplySaturating(Register target, Register other) {
        Label done = new Label();
        Label tooLarge = slowPaths.later(() -> asm.mov(target, -1), done);
        Label hugeOperand = slowPaths.later(() -> {
            asm.test(CellWidth.LONG, other, other);
            asm.cmov(Condition.EQUAL, target, other);
            asm.test(CellWidth.LONG, target, target);
            asm.jump(Condition.EQUAL, done);
        }, tooLarge);
        for (Register operand : List.of(target, other)) {
            asm.test(CellWidth.LONG, operand, operand);
            asm.jump(Condition.LESS, hugeOperand);
        }
        asm.imul(target, other);
        asm.jump(Condition.OVERFLOW, tooLarge);
        asm.bind(done);
    }

    /** Loads a right operand into the next register. If that is the last and will not do, the left one is spilled. */
    private Register loadBeside(Value right, int depth) {
        if (depth + 2 < SCRATCH.length || takesOneRegister(right)) {
            return load(right, depth + 1);
        }
        asm.push(SCRATCH[depth]);
        asm.mov(CellWidth.LONG, SCRATCH[depth + 1], load(right, depth));
        asm.pop(SCRATCH[depth]);
        return SCRATCH[depth + 1];
    }

    private static boolean takesOneRegister(Value value) {
        if (value instanceof Value.Binary(Operator operator, Value left, Value right)) {
            return operator != Operator.DIVIDE && operator != Operator.SATURATING_MULTIPLY && isImmediate(right)
                    && takesOneRegister(left);
        }
        return !(value instanceof Value.Wrapped wrapped) || takesOneRegister(wrapped.value());
    }
}
