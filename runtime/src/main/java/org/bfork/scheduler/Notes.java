package org.bfork.scheduler;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.bfork.machine.Reports;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;
import org.bfork.notes.NoteListener;

/** Reports each kind of note once per run. Any thread may call any method. */
final class Notes {
    private static final long READS_PAST_END = 1_000;

    private final Set<Note.Kind> pending;
    private final Consumer<Note> listener;
    private final Reports reports;
    private final AtomicLong readsPastEnd = new AtomicLong();
    private final AtomicBoolean hasForked;
    private final AtomicBoolean hasRead;

    Notes(RunOptions options, Reports reports) {
        this.pending = options.noteKinds().isEmpty() ? Set.of() : ConcurrentHashMap.newKeySet();
        for (Note.Kind kind : options.noteKinds()) {
            pending.add(kind);
        }
        this.listener = options.noteListener();
        this.reports = reports;
        this.hasForked = new AtomicBoolean();
        this.hasRead = new AtomicBoolean();
    }

    /** Counts on by itself, and shares what is pending. */
    Notes(Notes original) {
        this.pending = original.pending;
        this.listener = original.listener;
        this.reports = original.reports;
        this.hasForked = original.hasForked;
        this.hasRead = original.hasRead;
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
                    listener.accept(new Note(kind, reports.position(pc)));
                }
            });
        }
    }

    void countFork(ThreadContext context) {
        if (listener instanceof NoteListener told && isFirst(hasForked)) {
            context.report(told::firstFork);
        }
    }

    void countRead(boolean pastEnd, ThreadContext context) {
        if (listener instanceof NoteListener told && isFirst(hasRead)) {
            int pc = context.thread().state().pc;
            context.report(() -> told.firstRead(() -> reports.position(pc)));
        }
        if (pastEnd && countsReadsPastEnd() && readsPastEnd.incrementAndGet() == READS_PAST_END) {
            report(Note.Kind.READ_PAST_END, context);
        }
    }

    /** Whether a read past the end of input can still lead to a note. */
    boolean countsReadsPastEnd() {
        return readsPastEnd.get() < READS_PAST_END && isPending(Note.Kind.READ_PAST_END);
    }

    /** Reads before it writes, so that the cores can go on sharing the flag's cache line. */
    private static boolean isFirst(AtomicBoolean hasHappened) {
        return !hasHappened.get() && !hasHappened.getAndSet(true);
    }
}
