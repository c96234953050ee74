package org.bfork.engine;

import org.bfork.ir.SideExit;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;

/**
 * Optimised operations in a form that runs. It knows nothing of threads, queues or streams.
 *
 * @param engine what kind of code it is
 * @param codeBytes about how much memory it keeps besides its entries, in and outside the heap
 */
public record Code(Engine engine, EntryTable entries, long codeBytes, Runner runner) {
    /** Many threads may use it at once. */
    public interface Runner {
        /**
         * Runs a thread up to a side exit, and returns its number. While code runs, and when it returns, the tape's
         * address is the base pointer.
         *
         * @param start where to begin, from {@link EntryTable.EntryPoint#start()}
         */
        int run(ThreadState state, int start);
    }

    public SideExit run(ThreadState state, int start) {
        return entries.sideExit(runner.run(state, start));
    }

    public long bytes() {
        return codeBytes + entries.bytes();
    }
}
