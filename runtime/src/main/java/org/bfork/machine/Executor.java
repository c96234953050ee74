package org.bfork.machine;

import org.bfork.model.Engine;

/** The one seam between running commands and running threads. It knows nothing of queues or streams. */
public interface Executor {
    /** Runs a thread until its fuel is gone or it needs something. Many threads may call this at once. */
    Stop run(ThreadState state, Budget budget);

    /** What has executed the commands so far. */
    Engine engine();
}
