package org.bfork.scheduler;

import org.bfork.machine.ThreadState;

/** The threads of one run under one schedule, as its supervisor sees them. */
interface Crew {
    /** Starts the first thread, which the ledger has counted. The last to end tells the supervisor. */
    void start(ThreadState first, ThreadObserver observer);

    /** Once the run is stopping: lets threads that wait for their turn see it. */
    void wakeAll();
}
