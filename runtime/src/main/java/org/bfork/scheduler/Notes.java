package org.bfork.scheduler;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.bfork.machine.Reports;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;

/** Reports each kind of note once per run. Any thread may call any method. */
final class Notes {
    private static final long READS_PAST_END = 1_000;

    private final Set<Note.Kind> pending;
    private final Consumer<Note> listener;
    private final Reports reports;
    private final AtomicLong readsPastEnd = new AtomicLong();

    Notes(RunOptions options, Reports reports) {
        this.pending = options.noteKinds().isEmpty() ? Set.of() : ConcurrentHashMap.newKeySet();
        for (Note.Kind kind : options.noteKinds()) {
            pending.add(kind);
        }
        this.listener = options.noteListener();
        this.reports = reports;
    }

    /** Counts on by itself, and shares what is pending. */
    Notes(Notes original) {
        this.pending = original.pending;
        this.listener = original.listener;
        this.reports = original.reports;
        readsPastEnd.set(original.readsPastEnd.get());
    }

    boolean isPending(Note.Kind kind) {
        return pending.contains(kind);
    }

    /** Sends a note along with a thread's output. Of those that race, the first to come out of the funnel counts. */
    void report(Note.Kind kind, ThreadContext context) {
        if (isPending(kind)) {
            int pc = context.thread().state().pc;
            context.report(() -> {
                if (pending.remove(kind)) {
                    listener.accept(reports.note(kind, pc));
                }
            });
        }
    }

    void countReadPastEnd(ThreadContext context) {
        if (readsPastEnd.get() < READS_PAST_END && readsPastEnd.incrementAndGet() == READS_PAST_END) {
            report(Note.Kind.READ_PAST_END, context);
        }
    }
}
