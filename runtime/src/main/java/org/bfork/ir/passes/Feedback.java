package org.bfork.ir.passes;

/**
 * Where the speculations of earlier code have failed, so that the next code does without them. A loop is known by its
 * {@code [}.
 */
public interface Feedback {
    /** For a program that has not run. */
    Feedback NONE = new Feedback() { };

    /** Whether a thread has stood at the program's first command on a cell that is not 0. */
    default boolean hasStartedAtNonzero() {
        return false;
    }

    /** Whether earlier code has kept deoptimising because of a speculation on this loop. */
    default boolean wasMispredicted(int loop) {
        return false;
    }

    /** Whether guards that reach across this loop keep failing, so that it needs guards of its own. */
    default boolean isNearEdge(int loop) {
        return false;
    }

    /** Whether earlier code has left this loop out as dead, and an edge has made it run all the same. */
    default boolean wasDroppedWrongly(int loop) {
        return false;
    }

    /** Whether the row of moves that starts at this command is often clamped, or often rolls over. */
    default boolean meetsEdge(int move) {
        return false;
    }

    /** Whether a flat loop has such a row. Its solution does not hold at an edge, so it is better left unsolved. */
    default boolean meetsEdgeInside(int flatLoop) {
        return false;
    }
}
