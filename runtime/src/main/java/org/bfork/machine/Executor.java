package org.bfork.machine;

import org.bfork.model.Engine;

/** The one seam between running commands and running threads. It knows nothing of queues or streams. */
public interface Executor {
    /** Runs a thread until its fuel is gone or it needs something. Many threads may call this at once. */
    Stop run(ThreadState state, MemoryBudget budget);

    /** What has executed the commands so far. */
    Engine engine();

    /** Whether it can run a thread as it was asked to without being {@link #open opened}, as a short run does. */
    default boolean isReady() {
        return true;
    }

    /** Before a run: starts what is to be compiled ahead of it, and calls back, on any thread, when that is done. */
    default void open(Runnable onReady) {
        onReady.run();
    }

    /** After a run. If it was cut short, so is any compiling that no other run is there to use. */
    default void close(boolean cutShort) {
        // Most executors compile nothing.
    }
}
