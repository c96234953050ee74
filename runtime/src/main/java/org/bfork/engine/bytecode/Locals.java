package org.bfork.engine.bytecode;

/** The local variables of a {@link Method}. */
final class Locals {
    static final int FRAME = 0;
    static final int TAPE = 1;
    static final int BASE = 2;
    static final int RESUME_POINT = 3;
    /** For a strided loop. */
    static final int START = 4;
    static final int BOUND = 5;
    /** It takes two places, as each promoted cell does. */
    static final int TEMPORARY = 6;
    private static final int FIRST_PROMOTED = 8;

    private Locals() { }

    static int promoted(int index) {
        return FIRST_PROMOTED + 2 * index;
    }
}
