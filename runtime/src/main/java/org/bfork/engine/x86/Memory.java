package org.bfork.engine.x86;

/** The address in a register, plus a constant. */
record Memory(Register base, int displacement) implements Operand { }
