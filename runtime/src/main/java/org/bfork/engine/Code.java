package org.bfork.engine;

import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;

/** Optimised operations in a form that runs. It knows nothing of threads, queues, streams or a dialect's edges. */
public interface Code {
    /**
     * Runs a thread up to a side exit, and returns its number. While code runs, and when it returns, the
     * tape's address is the base pointer. Many threads may call this at once.
     *
     * @param start where to begin, from {@link EntryTable.EntryPoint#start()}
     */
    int run(ThreadState state, int start);

    EntryTable entries();

    /** About how much memory it keeps, with its entries, in and outside the heap. */
    long bytes();

    /** What kind of code this is. */
    Engine engine();
}
