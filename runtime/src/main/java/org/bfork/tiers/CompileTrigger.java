package org.bfork.tiers;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Says when a compilation has been earned. Its clock is the work done outside optimised code, in cold rows. A new
 * version is due once that work has cost about as much time as making the version will, so compiling never takes more
 * than a fixed share of a run. Any thread may call any method.
 */
final class CompileTrigger {
    /** Making a version costs about as much as this many cold rows for each entry in it. */
    private static final long ROWS_PER_ENTRY = 400;
    /** A piece takes a page of memory and a thread, however small it is. So each waits longer to gather loops. */
    private static final long ROWS_PER_EARLIER_PIECE = 256;
    /** A program that ends within so many rows is done sooner than any version. */
    private static final long ROWS_BEFORE_WAITING = 50_000;
    /** Runs on their caller's thread are worth a thread for the compiler after so many rows. */
    private static final long ROWS_OF_INLINE_RUNS = 250_000;
    private static final int ROWS_PER_BATCH = 1024;

    private final long firstRows;
    private final AtomicLong coldRows = new AtomicLong();
    private volatile long versionDueAt;
    private volatile long pieceDueAt;
    /** Shared without a lock: a lost count only delays a version. */
    private int unbatchedRows;

    CompileTrigger(TieringPolicy policy) {
        this.firstRows = policy.firstRows();
        this.versionDueAt = firstRows;
    }

    /** Counts cold rows. Returns true each time that a batch is full, when it is worth asking what is due. */
    boolean count(int rows) {
        int batch = unbatchedRows + rows;
        unbatchedRows = batch < ROWS_PER_BATCH ? batch : 0;
        if (batch >= ROWS_PER_BATCH) {
            coldRows.addAndGet(batch);
        }
        return batch >= ROWS_PER_BATCH;
    }

    boolean isVersionDue() {
        return coldRows.get() >= versionDueAt;
    }

    boolean isPieceDue() {
        return coldRows.get() >= pieceDueAt;
    }

    boolean isDueForInlineRuns() {
        return coldRows.get() >= ROWS_OF_INLINE_RUNS;
    }

    boolean isWorthWaitingForCode() {
        return coldRows.get() >= ROWS_BEFORE_WAITING;
    }

    /** After a compilation. If it has failed, another may well do no better, so each waits longer than the last. */
    void restart(Version version, boolean succeeded) {
        long now = coldRows.get();
        versionDueAt = (succeeded ? now : 3 * now) + firstRows + version.entries.size() * ROWS_PER_ENTRY;
        pieceDueAt = now + version.pieces() * ROWS_PER_EARLIER_PIECE;
    }
}
