package org.bfork.model;

/** How a run ended. Later releases may add endings. */
public enum Ending {
    /** Every thread reached the end of the program, and all output is written. */
    COMPLETED,
    /** A cell left its range under {@link CellOverflow#ERROR}. */
    CELL_OVERFLOW,
    /** The pointer left the tape under {@link TapeEdge#ERROR}. */
    OFF_TAPE,
    /** The run reached {@link Limits#maxThreads()}. */
    THREAD_LIMIT,
    /** The run reached {@link Limits#maxMemory()}, or as much of it as the Java heap can hold. */
    MEMORY_LIMIT,
    /** The program wrote more than {@link Limits#maxOutput()}. */
    OUTPUT_LIMIT,
    /** The run reached {@link Limits#timeout()}. */
    TIMEOUT,
    /** The run was cancelled, or the thread that waited for it was interrupted. */
    CANCELLED,
    /** The input stream threw the exception that is the failure's cause. */
    INPUT_FAILED,
    /** The output stream or a listener threw the exception that is the failure's cause. */
    OUTPUT_FAILED,
    /** The run needed more than {@link Limits#maxSteps()}, or counted its steps and needed more than a long holds. */
    STEP_LIMIT,
    /** Under {@link Format#DECIMAL}, a {@code ,} came to a word that is no whole number. */
    INPUT_MALFORMED,
    /** A {@code ,} came to a number or a character that does not fit a cell. */
    INPUT_OUT_OF_RANGE
}
