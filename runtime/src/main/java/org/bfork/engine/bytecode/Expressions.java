package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import org.bfork.ir.Amounts;
import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;

/**
 * Emits {@link Value}s, without a branch, since HotSpot would speculate on it. It works in ints wherever only a cell's
 * bits are wanted or a value is small, which halves the code.
 */
final class Expressions {
    private static final ClassDesc UNSIGNED = Types.of(Unsigned.class);
    private static final MethodTypeDesc OF_LONGS = MethodTypeDesc.of(CD_long, CD_long, CD_long);

    final Numbers longs;
    private final Numbers ints;
    private final Cells cells;
    private final CellWidth width;
    private final CodeBuilder code;

    Expressions(Cells cells) {
        this.cells = cells;
        this.width = cells.width;
        this.code = cells.numbers.code;
        this.ints = new Numbers(code, false);
        this.longs = new Numbers(code, true);
    }

    /** Pushes a value as {@link Cells#store} takes it, with garbage above the cell's bits. */
    void pushLowBits(Value value) {
        Numbers numbers = cells.numbers;
        switch (value) {
            case Value.Cell cell -> cells.load(cell.offset());
            case Value.Constant constant -> numbers.push(constant.value());
            case Value.Wrapped wrapped -> pushLowBits(wrapped.value());
            case Value.Temporary _ -> code.lload(Locals.TEMPORARY).conversion(TypeKind.LONG, numbers.kind);
            case Value.Binary(Operator operator, Value left, Value right) -> {
                if (operator == Operator.ADD || operator == Operator.SUBTRACT || operator == Operator.MULTIPLY) {
                    pushLowBits(left);
                    pushLowBits(right);
                    apply(operator, numbers);
                } else {
                    push(value, numbers);
                }
            }
        }
    }

    /** Pushes the whole value, or as much of it as an int holds. */
    void push(Value value, Numbers wanted) {
        if (value instanceof Value.Constant constant) {
            wanted.push(constant.value());
        } else if (value instanceof Value.Binary binary) {
            Numbers in = numbersFor(binary);
            push(binary.left(), in);
            push(binary.right(), in);
            apply(binary.operator(), in);
            code.conversion(in.kind, wanted.kind);
        } else if (value instanceof Value.Temporary) {
            code.lload(Locals.TEMPORARY).conversion(TypeKind.LONG, wanted.kind);
        } else {
            pushLowBits(value);
            code.conversion(cells.numbers.kind, wanted.kind);
            if (width != CellWidth.LONG) {
                wanted.and(width.top());
            }
        }
    }

    /** Jumps if a comparison has this outcome. */
    void jumpIf(Value.Binary comparison, boolean outcome, Label target) {
        boolean isAbove = comparison.operator() == Operator.ABOVE;
        Value left = comparison.left();
        if (!isAbove && (left instanceof Value.Cell || left instanceof Value.Wrapped)
                && comparison.right() instanceof Value.Constant(long constant) && (constant & ~width.top()) == 0) {
            pushLowBits(left);
            cells.truncate();
            cells.numbers.jumpIf(!outcome, width.signed(constant), target);
            return;
        }
        Numbers in = numbersFor(comparison);
        push(left, in);
        push(comparison.right(), in);
        if (in.longs) {
            code.invokestatic(CD_Long, "compareUnsigned", MethodTypeDesc.of(CD_int, CD_long, CD_long)).iconst_0();
        }
        code.branch(isAbove ? (outcome ? Opcode.IF_ICMPGT : Opcode.IF_ICMPLE)
                : outcome ? Opcode.IF_ICMPNE : Opcode.IF_ICMPEQ, target);
    }

    /** Ints here are never negative, so their signed instructions serve. */
    private void apply(Operator operator, Numbers in) {
        var _ = switch (operator) {
            case ADD -> in.add().code;
            case SUBTRACT -> in.subtract().code;
            case MULTIPLY -> in.multiply().code;
            case DIVIDE -> in.longs ? code.invokestatic(CD_Long, "divideUnsigned", OF_LONGS) : code.idiv();
            case MIN -> in.longs ? code.invokestatic(UNSIGNED, "min", OF_LONGS) : in.call("min").code;
            case SATURATING_SUBTRACT ->
                    in.longs ? code.invokestatic(UNSIGNED, "excess", OF_LONGS) : in.subtract().max(0).code;
            case SATURATING_ADD -> code.invokestatic(Types.of(Amounts.class), "plus", OF_LONGS);
            case SATURATING_MULTIPLY -> code.invokestatic(Types.of(Amounts.class), "times", OF_LONGS);
            case NOT_EQUAL -> in.longs ? code.invokestatic(UNSIGNED, "differ", OF_LONGS)
                    : code.ixor().ineg().loadConstant(Integer.SIZE - 1).iushr();
            case ABOVE -> in.longs ? code.invokestatic(UNSIGNED, "isAbove", OF_LONGS)
                    : code.isub().ineg().loadConstant(Integer.SIZE - 1).iushr();
        };
    }

    private Numbers numbersFor(Value.Binary binary) {
        return Math.max(bits(binary), Math.max(bits(binary.left()), bits(binary.right()))) < Integer.SIZE ? ints
                : longs;
    }

    /** At least as many bits as the value ever has. */
    private int bits(Value value) {
        if (value instanceof Value.Binary(Operator operator, Value left, Value right)) {
            return switch (operator) {
                case NOT_EQUAL, ABOVE -> 1;
                case ADD -> Math.max(bits(left), bits(right)) + 1;
                case MULTIPLY -> bits(left) + bits(right);
                case DIVIDE, MIN, SATURATING_SUBTRACT -> bits(left);
                case SUBTRACT, SATURATING_ADD, SATURATING_MULTIPLY -> Long.SIZE;
            };
        }
        return value instanceof Value.Constant(long constant) ? Long.SIZE - Long.numberOfLeadingZeros(constant)
                : value instanceof Value.Temporary ? Long.SIZE : width.bits();
    }
}
