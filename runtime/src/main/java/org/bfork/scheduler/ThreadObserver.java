package org.bfork.scheduler;

import org.bfork.machine.Executor;

/** Follows the life of one thread, for a profile. Calls for different threads may come at once. */
public interface ThreadObserver {
    /** Follows nothing. */
    ThreadObserver NONE = new ThreadObserver() {
        @Override
        public ThreadObserver forked(int pc) {
            return this;
        }

        @Override
        public void wrote(byte[] piece) {
            // Nobody asks.
        }

        @Override
        public void ended() {
            // Nobody asks.
        }
    };

    /** The thread has forked at this command. Returns the child's observer. */
    ThreadObserver forked(int pc);

    /** The thread has written these bytes, which must not be changed. */
    void wrote(byte[] piece);

    /** The thread has ended, or was stopped. */
    void ended();

    /** What is to run this thread's slices. */
    default Executor executor(Executor shared) {
        return shared;
    }

    /** Under lockstep, which has no executor: the thread has had its turn at this command. */
    default void stepped(int pc) {
        // Few ask.
    }
}
