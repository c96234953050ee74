package org.bfork.ir.passes;

import org.jspecify.annotations.Nullable;

/** Says which parts of a program to optimise, and what is known of them. A loop is known by its {@code [}. */
public interface Focus {
    /** The whole program, however it has run. */
    Focus EVERYTHING = new Focus() { };

    /** Whether to take the program from its start, before what {@link #next()} offers. */
    default boolean takesStart() {
        return true;
    }

    /** What has been put off, and then a hot loop that has not been taken yet, outer ones first; or null. */
    default @Nullable Span next() {
        return null;
    }

    /** Hears of commands that the budget has not covered. */
    default void putOff(Span span) {
        // It matters only to a focus that serves another budget afterwards.
    }

    /** Hears that a loop has been taken. */
    default void taken(int loop) {
        // It matters only to a focus that offers loops.
    }

    /** If earlier code starts at this loop, and is not to be repeated: where that ends. Or else the loop itself. */
    default int endOfEarlierCode(int loop) {
        return loop;
    }

    /** Whether nothing speaks against the current cell being 0 at the program's first command. */
    default boolean startsAtZero() {
        return true;
    }

    /** Whether a loop is worth its code, in the routine around it. If not, it becomes a detour. */
    default boolean includes(int loop) {
        return true;
    }

    /** Whether nothing speaks against taking this loop for one half of a conditional, which runs at most once. */
    default boolean mayBeBranch(int loop) {
        return true;
    }

    /** Whether earlier code has kept leaving because of a guess about this loop. */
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
