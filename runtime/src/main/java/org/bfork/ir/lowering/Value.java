package org.bfork.ir.lowering;

/**
 * The operand of a macro: a tree of 64-bit arithmetic without side effects. A tree suits a stack machine and C as it
 * is, and takes few registers otherwise.
 */
public sealed interface Value {
    default Binary with(Operator operator, Value right) {
        return new Binary(operator, this, right);
    }

    default Binary with(Operator operator, long right) {
        return new Binary(operator, this, new Constant(right));
    }

    default Value times(long factor) {
        return factor == 1 ? this : with(Operator.MULTIPLY, factor);
    }

    /** What a cell would hold if this were stored in it. */
    default Value wrapped() {
        return this instanceof Cell ? this : new Wrapped(this);
    }

    record Constant(long value) implements Value { }

    /** A cell, with zeros above its bits. */
    record Cell(int offset) implements Value { }

    /** What {@link MacroAssembler#setTemporary} was last given, within the same operation. */
    record Temporary() implements Value { }

    /** As many low bits as a cell has, with zeros above them. */
    record Wrapped(Value value) implements Value { }

    record Binary(Operator operator, Value left, Value right) implements Value { }
}
