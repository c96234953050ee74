package org.bfork.engine.c;

import org.bfork.ir.lowering.Operator;
import org.bfork.ir.lowering.Value;
import org.bfork.machine.CellWidth;

/** Writes {@link Value}s as C, and follows which cell the pointer {@code p} is on. */
final class Expressions {
    private final CellWidth width;
    /**
     * The offset of {@code p} from the base pointer. The base pointer may lie outside the tape's array, where C allows
     * no pointer, so {@code p} stays on a cell that the thread has visited.
     */
    private int bias;

    Expressions(CellWidth width) {
        this.width = width;
    }

    int bias() {
        return bias;
    }

    void setBias(int offset) {
        bias = offset;
    }

    String cell(int offset) {
        return "p[" + (offset - bias) + "]";
    }

    String pointer(int offset) {
        return offset == bias ? "p" : "p " + (offset > bias ? "+ " : "- ") + Math.abs(offset - bias);
    }

    /** A constant as a cell would hold it. */
    String constant(long value) {
        return literal(value & width.top());
    }

    /** The value, for an assignment to a cell. */
    String stored(Value value) {
        return switch (value) {
            case Value.Constant(long constant) -> constant(constant);
            case Value.Wrapped(Value inner) -> stored(inner);
            default -> of(value);
        };
    }

    String of(Value value) {
        return switch (value) {
            case Value.Constant(long constant) -> literal(constant);
            case Value.Cell(int offset) -> cell(offset);
            case Value.Temporary _ -> "t";
            case Value.Wrapped(Value inner) -> "(cell) (" + of(inner) + ")";
            case Value.Binary binary -> of(binary);
        };
    }

    String negation(Value.Binary comparison) {
        return testsCell(comparison) ? of(comparison.left()) + " == " + of(comparison.right()) : "!" + of(comparison);
    }

    private String of(Value.Binary binary) {
        Value left = binary.left();
        Value right = binary.right();
        return switch (binary.operator()) {
            case ADD -> right instanceof Value.Constant(long constant) && constant < 0
                    ? sum(left) + " - " + literal(-constant) : sum(left) + " + " + term(right);
            case SUBTRACT -> sum(left) + " - " + term(right);
            case MULTIPLY -> word(left) + " * " + factor(right);
            case DIVIDE -> word(left) + " / " + factor(right);
            case NOT_EQUAL -> testsCell(binary) ? of(left) + " != " + of(right) : call("differs", binary);
            case ABOVE -> call("above", binary);
            case MIN -> call("smaller", binary);
            case SATURATING_SUBTRACT -> call("excess", binary);
            case SATURATING_ADD, SATURATING_MULTIPLY -> throw new IllegalArgumentException("only counts saturate");
        };
    }

    private String call(String function, Value.Binary binary) {
        return function + "(" + of(binary.left()) + ", " + of(binary.right()) + ")";
    }

    /** The left operand of an addition. */
    private String sum(Value value) {
        return is(value, Operator.ADD) || is(value, Operator.SUBTRACT) ? of(value) : word(value);
    }

    /** A left operand, whose type makes the operation one on 64 bits without a sign. */
    private String word(Value value) {
        boolean isWord = value instanceof Value.Temporary || (value instanceof Value.Constant(long constant)
                && constant < 0 && constant >= -Integer.MAX_VALUE) || (value instanceof Value.Binary
                && !is(value, Operator.NOT_EQUAL) && !is(value, Operator.ABOVE));
        return isWord ? term(value) : "(word) " + factor(value);
    }

    private String term(Value value) {
        return is(value, Operator.MULTIPLY) ? of(value) : factor(value);
    }

    private String factor(Value value) {
        boolean isInfix = value instanceof Value.Binary binary && switch (binary.operator()) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE -> true;
            default -> testsCell(binary);
        };
        return isInfix ? "(" + of(value) + ")" : of(value);
    }

    /** Any other comparison is a call, since a C compiler warns of one whose outcome it can tell. */
    private static boolean testsCell(Value.Binary binary) {
        return binary.operator() == Operator.NOT_EQUAL && binary.left() instanceof Value.Cell
                && binary.right() instanceof Value.Constant;
    }

    private static boolean is(Value value, Operator operator) {
        return value instanceof Value.Binary binary && binary.operator() == operator;
    }

    private static String literal(long value) {
        return value >= 0 && value <= Integer.MAX_VALUE ? Long.toString(value)
                : value < 0 && value >= -Integer.MAX_VALUE ? "(word) " + value : Long.toUnsignedString(value) + "u";
    }
}
