package org.bfork.ir.passes;

import org.jspecify.annotations.Nullable;

/** Says which parts of a program to optimise, and what is known of them. A loop is known by its {@code [}. */
public interface CompileScope {
    /** The whole program, however it has run. */
    CompileScope EVERYTHING = new CompileScope() { };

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
        // It matters only to a scope that serves another budget afterwards.
    }

    /** Hears that a loop has been taken. */
    default void taken(int loop) {
        // It matters only to a scope that offers loops.
    }

    /** The command to go on at: this loop, or the end of earlier code that starts here and is not to be repeated. */
    default int endOfEarlierCode(int loop) {
        return loop;
    }

    /** Whether a loop is worth its code, in the routine around it. If not, it becomes a cold loop. */
    default boolean includes(int loop) {
        return true;
    }

    /** Whether a loop has been seen to begin a second iteration, which half of a conditional never does. */
    default boolean hasRepeated(int loop) {
        return false;
    }

    default Feedback feedback() {
        return Feedback.NONE;
    }
}
