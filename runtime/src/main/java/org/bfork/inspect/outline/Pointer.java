package org.bfork.inspect.outline;

/** Where the pointer is at some place in a program, whenever a thread comes there and whatever the input. */
public sealed interface Pointer {
    /** It is on this cell in every thread. */
    record At(long cell) implements Pointer { }

    /** It is on one cell in a thread that has left its last fork as the parent, and on another in the child. */
    record Forked(long parent, long child) implements Pointer { }
}
