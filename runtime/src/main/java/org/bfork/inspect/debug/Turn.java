package org.bfork.inspect.debug;

import org.bfork.scheduler.lockstep.LockstepThread;
import org.jspecify.annotations.Nullable;

/** What the last turn has done besides changing its thread. One object serves for all turns. */
final class Turn {
    static final int NOTHING = -1;

    /** The thread that it has forked. */
    @Nullable LockstepThread child;
    /** The unsigned byte that it has written, or {@link #NOTHING}. */
    int written = NOTHING;
}
