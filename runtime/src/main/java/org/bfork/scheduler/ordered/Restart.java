package org.bfork.scheduler.ordered;

import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.ThreadState;

/**
 * All that it takes to run a stretch again from its start.
 *
 * @param first a copy of its first thread, which has not run
 * @param ancestors how many that thread has
 * @param ancestorBytes what those take
 */
record Restart(OrderedThread first, long ancestors, long ancestorBytes) {
    static Restart of(OrderedThread first, long ancestors, long ancestorBytes) {
        return new Restart(
                new OrderedThread(new ThreadState(first.state()), first.observer(), first.birth(), first.index()),
                ancestors, ancestorBytes);
    }

    Ledger ledger(Capacity capacity) {
        return new Ledger(capacity, ancestors + 1, ancestorBytes + first.state().bytes());
    }
}
