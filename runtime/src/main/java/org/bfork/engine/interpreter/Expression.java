package org.bfork.engine.interpreter;

import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Value} in the form that the interpreter evaluates: {@code (factor * core + addend) & mask}, where the core
 * is a cell, the temporary, or an operator on two expressions. Most values are a single one, and so take no call.
 */
record Expression(boolean isCell, int distance, @Nullable Operation operation, long factor, long addend, long mask) {
    private record Operation(Operator operator, Expression left, Expression right) { }

    static Expression of(Value value, CellWidth width) {
        return switch (value) {
            case Value.Constant constant -> new Expression(false, 0, null, 0, constant.value(), -1);
            case Value.Cell cell -> new Expression(true, cell.offset() << width.shift(), null, 1, 0, -1);
            case Value.Temporary _ -> new Expression(false, 0, null, 1, 0, -1);
            case Value.Wrapped wrapped -> of(wrapped.value(), width).with(1, 0, width.top());
            case Value.Binary binary -> of(binary.operator(), of(binary.left(), width), of(binary.right(), width));
        };
    }

    private static Expression of(Operator operator, Expression left, Expression right) {
        if (right.factor == 0 && right.mask == -1 && left.mask == -1) {
            if (operator == Operator.MULTIPLY) {
                return left.with(right.addend, 0, -1);
            } else if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                return left.with(1, operator.apply(0, right.addend), -1);
            }
        }
        return new Expression(false, 0, new Operation(operator, left, right), 1, 0, -1);
    }

    long evaluate(CellWidth width, ThreadState state, int base) {
        if (operation == null) {
            return evaluateLeaf(width, state, base);
        }
        Expression left = operation.left;
        Expression right = operation.right;
        return finish(operation.operator.apply(
                left.operation == null ? left.evaluateLeaf(width, state, base) : left.evaluate(width, state, base),
                right.operation == null ? right.evaluateLeaf(width, state, base) : right.evaluate(width, state, base)));
    }

    /** Apart, since the JVM inlines little recursion. */
    private long evaluateLeaf(CellWidth width, ThreadState state, int base) {
        return finish(isCell ? width.load(state.tape.memory(), base + distance) : state.temporary);
    }

    private long finish(long value) {
        return (factor * value + addend) & mask;
    }

    private Expression with(long times, long plus, long newMask) {
        return new Expression(isCell, distance, operation, factor * times, addend * times + plus, mask & newMask);
    }
}
