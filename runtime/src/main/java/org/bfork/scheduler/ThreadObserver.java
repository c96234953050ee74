package org.bfork.scheduler;

import org.bfork.machine.Executor;
import org.bfork.machine.ThreadState;

/** Follows the life of one thread, for a profile. Calls for different threads may come at once. */
public interface ThreadObserver {
    /** Follows nothing. */
    ThreadObserver NONE = new ThreadObserver() { };

    /** This is the first thread, and it is about to run. */
    default void started(ThreadState first) { }

    /** The thread has forked, and its child stands at the {@code Y}. Returns the child's observer. */
    default ThreadObserver forked(ThreadState child) {
        return this;
    }

    /** The thread has written the bytes from one index up to another. They are only lent. */
    default void wrote(byte[] bytes, int from, int to) { }

    /** The thread has ended, or was stopped. */
    default void ended() { }

    /** What is to run this thread's slices. */
    default Executor executor(Executor shared) {
        return shared;
    }

    /** What is to run slices that may be taken back, and so must not be recorded. */
    default Executor unobserved(Executor shared) {
        return shared;
    }

    /** The thread has run this command by itself, without an executor. */
    default void stepped(int pc) { }
}
