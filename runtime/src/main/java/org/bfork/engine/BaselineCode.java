package org.bfork.engine;

import org.bfork.machine.ThreadState;

/** Unoptimised code for a range of rows. It assumes nothing about the tape, and puts nothing off. */
public interface BaselineCode {
    /** Whether a thread may come in at the first command of a row in the range. */
    boolean hasEntry(int row);

    /**
     * Runs a thread from an entry until it goes out of the range, or comes to a command that the code cannot run. It
     * also stops at a {@code [} if its fuel is below 0 or the loop's counter overflows. Where steps are counted, it
     * pays for iterations alone. Many threads may call this at once.
     */
    void run(ThreadState state, int row);

    /** False if it leaves for cold code at some loop that had not run when it was made. */
    boolean isComplete();

    /** About how much memory it keeps, in and outside the heap. */
    long bytes();
}
