package org.bfork.scheduler.ordered;

import org.bfork.machine.ThreadState;
import org.bfork.scheduler.ProgramThread;
import org.bfork.scheduler.ThreadObserver;

/** A thread under the ordered schedule. It was the {@code index}th to start in the stretch of {@code birth}. */
record OrderedThread(ThreadState state, ThreadObserver observer, Turns.Turn birth, long index)
        implements ProgramThread {
    @Override
    public long number() {
        return birth.threadsBefore() + index;
    }

    OrderedThread copy() {
        return new OrderedThread(new ThreadState(state), observer, birth, index);
    }
}
