package org.bfork.tiers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.bfork.engine.Backend;
import org.bfork.machine.FullHeap;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * The code of one program from one back end. It is made in the background. Loops that become hot are added to the
 * {@link Version} in use at once. A new version joins those pieces, or corrects a guess, when cold code has lost about
 * as much time as making it will take. Any thread may call any method.
 */
final class Versions {
    /** Making a version costs about as much as this many cold rows for each loop and guard in it. */
    private static final long ROWS_PER_ENTRY = 400;
    /** A piece takes a page of memory and a thread, however small it is. So each waits longer to gather loops. */
    private static final long ROWS_PER_EARLIER_PIECE = 256;
    private static final long PAUSE_NANOS = 1_000_000;
    /** A first version that takes longer than this is not waited for. */
    private static final long PAUSING_NANOS = 300_000_000;
    /** A program that ends within so many rows is done sooner than any version. */
    private static final long ROWS_BEFORE_PAUSING = 50_000;
    /** Short runs, which open nothing, are worth a thread for the compiler after so many rows. */
    private static final long ROWS_OF_SHORT_RUNS = 250_000;
    private static final int ROWS_PER_COUNT = 1024;
    /** A program of more loops than a hello world is likely to be compiled. */
    private static final int FEW_LOOPS = 4;

    private final Commands commands;
    private final TieringPolicy policy;
    private final LoopProfile profile;
    private final RunFeedback feedback;
    private final AtomicLong coldRows = new AtomicLong();
    private final AtomicLong finishedNanos = new AtomicLong();
    private final List<Runnable> waitingRuns = new ArrayList<>();
    private final CountDownLatch firstPublished = new CountDownLatch(1);
    private final EntryIndex noEntries;
    private final boolean fitsWhole;
    private final Pipeline pipeline;
    private volatile long dueAtRows;
    private volatile long pieceDueAtRows;
    private volatile long startedNanos;
    private volatile @Nullable Version current;
    /** That for which a compilation is in progress. */
    private volatile @Nullable Version compiling;
    private volatile @Nullable Throwable bug;
    private int openRuns;
    private volatile boolean isOpen;
    /** Shared by threads without a lock: a lost count only delays a version. */
    private int uncountedRows;
    private boolean wasCancelled;

    /** Compiles nothing yet. */
    Versions(Commands commands, Metering metering, Backend backend, TieringPolicy policy, LoopProfile profile,
            RunFeedback feedback) {
        this.commands = commands;
        this.policy = policy;
        this.pipeline = new Pipeline(commands, metering, backend, policy.background());
        this.profile = profile;
        this.feedback = feedback;
        this.fitsWhole = !profile.findsHotLoops();
        this.noEntries = new EntryIndex(commands);
        this.dueAtRows = policy.firstRows();
    }

    /** Whether there is what the policy wants made before a run. */
    boolean isReady() {
        return policy.firstRows() > 0 || current != null;
    }

    boolean hasCode() {
        return current != null;
    }

    /** The time of all compilations, with the one in progress. */
    long compilingNanos() {
        return finishedNanos.get() + (compiling == null ? 0 : System.nanoTime() - startedNanos);
    }

    /** The ways into the best code so far. */
    EntryIndex entries() {
        Version version = current;
        return version == null ? noEntries : version.entries;
    }

    /** Counts a run in, and calls back once there is what the policy wants made before it. */
    synchronized void open(Runnable onReady) {
        countRunIn();
        if (commands.loops() > FEW_LOOPS) {
            pipeline.startPreparing();
        }
        if (isReady()) {
            if (wasCancelled) {
                startVersion(fitsWhole);
            }
            onReady.run();
            return;
        }
        waitingRuns.add(onReady);
        if (compiling == null) {
            startVersion(true);
        }
    }

    synchronized void countRunIn() {
        openRuns++;
        isOpen = true;
    }

    /** Counts a run out. A compilation outlasts one that was not cut short, or short runs would never get any. */
    synchronized void close(boolean cutShort) {
        Version inProgress = compiling;
        isOpen = --openRuns > 0;
        if (!isOpen && cutShort && inProgress != null) {
            inProgress.abandon();
            compiling = null;
            waitingRuns.clear();
            wasCancelled = true;
        }
    }

    /** Whether more cold rows could lead to more code. */
    boolean mayNeedMore() {
        return mayNeedAnother() || mayExtend(current);
    }

    private boolean mayNeedAnother() {
        Version version = current;
        return version == null ? fitsWhole || profile.hotLoopCount() > 0
                : version.isWorthReplacing();
    }

    /** Gathers small amounts for {@link #countColdRows}. Returns a batch when there is one, and else 0. */
    int gatherColdRows(int count) {
        int batch = uncountedRows + count;
        uncountedRows = batch < ROWS_PER_COUNT ? batch : 0;
        return batch < ROWS_PER_COUNT ? 0 : batch;
    }

    /** Counts the work done outside optimised code, and starts a compilation if one is due. */
    void countColdRows(int batch) {
        long total = coldRows.addAndGet(batch);
        if (compiling == null && (isOpen || total >= ROWS_OF_SHORT_RUNS)
                && ((total >= dueAtRows && mayNeedAnother()) || (total >= pieceDueAtRows && mayExtend(current)))) {
            startIfDue();
        }
    }

    void requireNoBug() {
        if (bug != null) {
            throw new IllegalStateException("the compiler has failed", bug);
        }
    }

    /** Starts the first version, without waiting for cold rows. It does not try again after a failure. */
    synchronized void startFirst() {
        if (compiling == null && current == null && (wasCancelled || startedNanos == 0)) {
            startVersion(fitsWhole);
        }
    }

    /**
     * While the first version is being made, waits up to a millisecond for it, and returns true. Cold code would get
     * little done in that time, and take a core from the compiler.
     */
    boolean pauseForFirst() {
        if (current != null || compiling == null || !isOpen || coldRows.get() < ROWS_BEFORE_PAUSING
                || System.nanoTime() - startedNanos > PAUSING_NANOS) {
            return false;
        }
        try {
            var _ = firstPublished.await(PAUSE_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private static boolean mayExtend(@Nullable Version version) {
        return version != null && version.mayGrow();
    }

    private synchronized void startIfDue() {
        Version version = current;
        if (compiling == null && coldRows.get() >= dueAtRows && mayNeedAnother()) {
            startVersion(fitsWhole);
        } else if (compiling == null && version != null && mayExtend(version)) {
            startPiece(version);
        }
    }

    private void startVersion(boolean whole) {
        wasCancelled = false;
        startPiece(new Version(commands, profile, feedback, whole, policy.pieceRows()));
    }

    private void startPiece(Version version) {
        startedNanos = System.nanoTime();
        compiling = version;
        try {
            policy.background().execute(() -> compile(version));
        } catch (OutOfMemoryError _) {
            // The system has no thread to give, and cold code is as right as any code.
            finish(version, false);
        }
    }

    private void compile(Version version) {
        boolean made = false;
        try {
            // Hot code beyond one piece is made while threads run cold, but a version must not replace a fuller one.
            boolean isMadeAtOnce = version.isWhole() || (current != null && current != version);
            do {
                version.addPiece(pipeline);
            } while (isMadeAtOnce && version.hasLeftOvers());
            publish(version);
            made = true;
        } catch (CancellationException _) {
            // No run is left that needs it.
        } catch (RuntimeException | Error e) {
            // In a full heap, the code in use is as right as the new would be.
            if (!FullHeap.hasCaused(e)) {
                bug = e;
            }
        } finally {
            finish(version, made);
        }
    }

    private synchronized void publish(Version version) {
        if (compiling == version) {
            current = version;
            firstPublished.countDown();
        }
    }

    private synchronized void finish(Version version, boolean made) {
        if (!made) {
            version.abandon();
        }
        if (compiling == version) {
            // After a failure another try may well do no better, so each waits longer.
            long backOff = made ? 0 : 2 * coldRows.get();
            dueAtRows = coldRows.get() + backOff + policy.firstRows() + version.entries.size() * ROWS_PER_ENTRY;
            pieceDueAtRows = coldRows.get() + version.pieces() * ROWS_PER_EARLIER_PIECE;
            compiling = null;
            finishedNanos.addAndGet(System.nanoTime() - startedNanos);
            // No lambda and no iterator, since the heap may be full.
            while (!waitingRuns.isEmpty()) {
                waitingRuns.removeLast().run();
            }
        }
    }
}
