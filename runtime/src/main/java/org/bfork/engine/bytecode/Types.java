package org.bfork.engine.bytecode;

import static java.lang.constant.ConstantDescs.CD_byte;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** The classes and signatures that generated code names. */
final class Types {
    static final ClassDesc GENERATED = ClassDesc.of(Types.class.getPackageName(), "Generated");
    static final ClassDesc FRAME = of(Frame.class);
    static final ClassDesc TAPE = CD_byte.arrayType();
    /** That of each {@link Method}. */
    static final MethodTypeDesc METHOD = MethodTypeDesc.of(CD_int, FRAME, TAPE, CD_int, CD_int);
    /** That of {@link Frame#pay}. */
    static final MethodTypeDesc PAY = MethodTypeDesc.of(CD_void, CD_int, CD_int, CD_int);

    private Types() { }

    static ClassDesc of(Class<?> type) {
        return ClassDesc.of(type.getName());
    }

    static String nameOf(Method method) {
        return "m" + method.index;
    }
}
