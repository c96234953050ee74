package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** Emits arithmetic on the operand stack, on either ints or longs. */
final class Numbers {
    private static final ClassDesc MATH = Types.of(Math.class);
    private static final MethodTypeDesc OF_INTS = MethodTypeDesc.of(CD_int, CD_int, CD_int);
    private static final MethodTypeDesc OF_LONGS = MethodTypeDesc.of(CD_long, CD_long, CD_long);

    final CodeBuilder code;
    final TypeKind kind;
    final boolean longs;

    Numbers(CodeBuilder code, boolean longs) {
        this.code = code;
        this.longs = longs;
        this.kind = longs ? TypeKind.LONG : TypeKind.INT;
    }

    Numbers push(long value) {
        var _ = longs ? code.loadConstant(value) : code.loadConstant((int) value);
        return this;
    }

    Numbers add() {
        var _ = longs ? code.ladd() : code.iadd();
        return this;
    }

    Numbers add(long amount) {
        return amount == 0 ? this : push(amount).add();
    }

    Numbers subtract() {
        var _ = longs ? code.lsub() : code.isub();
        return this;
    }

    Numbers multiply() {
        var _ = longs ? code.lmul() : code.imul();
        return this;
    }

    Numbers multiply(long factor) {
        return factor == 1 ? this : push(factor).multiply();
    }

    Numbers and(long mask) {
        push(mask);
        var _ = longs ? code.land() : code.iand();
        return this;
    }

    Numbers min(long other) {
        return push(other).call("min");
    }

    Numbers max(long other) {
        return push(other).call("max");
    }

    /** Takes a number, and jumps if it equals a value or, if {@code equal} is false, if it does not. */
    void jumpIf(boolean equal, long value, Label target) {
        if (longs) {
            push(value).code.lcmp();
        } else if (value != 0) {
            push(value).code.branch(equal ? Opcode.IF_ICMPEQ : Opcode.IF_ICMPNE, target);
            return;
        }
        code.branch(equal ? Opcode.IFEQ : Opcode.IFNE, target);
    }

    /** Calls a function of {@link Math} that takes two numbers. */
    Numbers call(String function) {
        code.invokestatic(MATH, function, longs ? OF_LONGS : OF_INTS);
        return this;
    }
}
