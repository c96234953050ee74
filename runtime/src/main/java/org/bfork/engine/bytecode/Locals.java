package org.bfork.engine.bytecode;

/** The local variables of a {@link Method}. */
final class Locals {
    static final int FRAME = 0;
    static final int TAPE = 1;
    static final int BASE = 2;
    static final int LANDING = 3;
    /** For a walk. */
    static final int START = 4;
    static final int BOUND = 5;
    /** Two that are wide enough for a long, as are those of the held cells. */
    static final int SCRATCH = 6;
    static final int PASSES = 8;

    private static final int FIRST_HELD = 10;

    private Locals() { }

    static int held(int index) {
        return FIRST_HELD + 2 * index;
    }
}
