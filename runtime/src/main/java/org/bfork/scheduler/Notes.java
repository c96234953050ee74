package org.bfork.scheduler;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.bfork.machine.Reports;
import org.bfork.machine.ThreadState;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;

/** Reports each kind of note once per run. Any thread may call any method. */
final class Notes {
    private static final long READS_PAST_END = 1_000;

    private final Set<Note.Kind> pending = ConcurrentHashMap.newKeySet();
    private final Consumer<Note> listener;
    private final Reports reports;
    private final AtomicLong readsPastEnd = new AtomicLong();

    Notes(RunOptions options, Reports reports) {
        this.pending.addAll(options.noteKinds());
        this.listener = options.noteListener();
        this.reports = reports;
    }

    /** Sets a first thread to stop where a wanted note arises. Its descendants inherit that. */
    void watch(ThreadState state) {
        state.watchesSaturation = pending.contains(Note.Kind.CELL_SATURATED);
        state.watchesClamping = pending.contains(Note.Kind.POINTER_CLAMPED);
    }

    /** Sends a note along with the output. Of those that race, the first to come out of the funnel counts. */
    void send(Note.Kind kind, int pc, Consumer<Runnable> route) {
        if (pending.contains(kind)) {
            route.accept(() -> {
                if (pending.remove(kind)) {
                    listener.accept(reports.note(kind, pc));
                }
            });
        }
    }

    /** Counts a read past the end of input, and returns whether it is the one that deserves a note. */
    boolean countReadPastEnd() {
        return readsPastEnd.incrementAndGet() == READS_PAST_END;
    }
}
