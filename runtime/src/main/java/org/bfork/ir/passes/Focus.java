package org.bfork.ir.passes;

import org.bfork.ir.Site;

/** Says which parts of a program to optimise, and what is known of them. A loop is known by its {@code [}. */
public interface Focus {
    /** The whole program, however it has run. */
    Focus EVERYTHING = new Focus() { };

    /** Whether to take the whole program. If not, hot loops are taken, with the hot and the small loops inside them. */
    default boolean isWhole() {
        return true;
    }

    /** A hot loop that has not been taken yet, outer ones first; or {@link Site#NO_LOOP}. */
    default int nextHotLoop() {
        return Site.NO_LOOP;
    }

    /** Hears that a loop has been taken. */
    default void taken(int loop) {
        // It matters only to a focus that offers loops.
    }

    /** Whether nothing speaks against the current cell being 0 at the program's first command. */
    default boolean startsAtZero() {
        return true;
    }

    default boolean isHot(int loop) {
        return true;
    }

    /** Whether nothing speaks against taking this loop for one half of a conditional, which runs at most once. */
    default boolean mayBeBranch(int loop) {
        return true;
    }

    /** Whether guards that reach across this loop keep failing, so that it needs guards of its own. */
    default boolean isNearEdge(int loop) {
        return false;
    }
}
