package org.bfork.inspect.debug;

import org.bfork.scheduler.lockstep.LockstepThread;
import org.jspecify.annotations.Nullable;

/** What the last turn has done besides changing its thread. One object serves for all turns. */
final class Turn {
    /** The thread that it has forked. */
    @Nullable LockstepThread child;
    boolean hasWritten;
}
