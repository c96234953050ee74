package org.bfork.inspect.debug;

import java.util.Optional;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.scheduler.lockstep.LockstepThread;

/** The thread that the user follows, through moves in which it may end or be undone. */
final class Selection {
    private final Timeline timeline;
    /** Kept after it has ended, so that there is a tape to look at when the program is over. */
    private LockstepThread selected;

    Selection(Timeline timeline) {
        this.timeline = timeline;
        this.selected = timeline.now().lockstep.next();
    }

    long number() {
        return selected.number();
    }

    /** The selected thread in the present, or else its parent, or else the oldest. */
    LockstepThread find() {
        timeline.settleIfReading();
        Lockstep now = timeline.now().lockstep;
        return now.thread(selected.number()).or(() -> now.thread(selected.parent()))
                .or(() -> timeline.liveThreads().findFirst()).orElse(selected);
    }

    /** Returns false if the thread is not alive. */
    boolean select(long thread) {
        Optional<LockstepThread> found = timeline.now().lockstep.thread(thread);
        selected = found.orElse(selected);
        return found.isPresent();
    }

    /** After a move. */
    void update() {
        selected = find();
    }

    /** A replay builds a tape of its own, and the heap may have no room for the present one beside it. */
    void dropTape(Dialect dialect) {
        selected = selected.with(new ThreadState(dialect));
    }
}
