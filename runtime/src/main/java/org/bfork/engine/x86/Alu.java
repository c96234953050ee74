package org.bfork.engine.x86;

/** The two-operand instructions that share one encoding. */
enum Alu {
    ADD(0), OR(1), AND(4), SUB(5), XOR(6), CMP(7);

    final int code;

    Alu(int code) {
        this.code = code;
    }
}
