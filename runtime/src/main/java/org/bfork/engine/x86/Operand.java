package org.bfork.engine.x86;

/** Where an instruction finds a value. */
sealed interface Operand permits Register, Memory { }
