package org.bfork.machine;

/** Why a thread stopped. It stands at the command in question, which has not run. */
public enum Stop {
    /** The end of the program. */
    DONE,
    /** The time slice is used up. */
    SLICE,
    /** A {@code Y}. */
    FORK,
    /** A {@code ,} with no input at hand. */
    INPUT,
    /** A {@code .} with no room to write. */
    OUTPUT_FULL,
    /** A {@code #}. */
    DUMP,
    /** A watched cell is about to saturate. */
    SATURATING,
    /** A watched pointer is about to be clamped. */
    CLAMPING,
    /** A cell would leave its range, and that is an error. */
    CELL_OVERFLOW,
    /** The pointer would leave the tape, and that is an error. */
    OFF_TAPE,
    /** The thread has no steps left. */
    OUT_OF_STEPS,
    /** The budget refused to let the tape grow. */
    NO_MEMORY
}
