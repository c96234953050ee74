package org.bfork.tiers;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The life cycle of one program's optimised code from one back end. At most one {@link Version} is in use, and at most
 * one compilation runs in the background. It adds a piece to the version in use, or makes a new version that then
 * replaces it. The {@link CompileTrigger} says when, and the version says whether more code would help.
 *
 * <p>Any thread may call any method. The state changes only under the monitor, and is read without it.
 */
@SuppressWarnings("NonAtomicVolatileUpdate")
final class Versions {
    private static final long WAIT_MILLIS = 1;
    /** A first version that takes longer than this is not waited for. */
    private static final long LONGEST_WAIT_NANOS = 300_000_000;
    /** A program of more loops than a hello world is likely to be compiled. */
    private static final int FEW_LOOPS = 4;

    /** What has become of the last compilation. */
    private enum Outcome { NONE_YET, CANCELLED, ENDED }

    private final Pipeline pipeline;
    private final TieringPolicy policy;
    private final LoopProfile profile;
    private final RunFeedback feedback;
    private final CompilerFaults faults;
    private final CompileTrigger trigger;
    private final EntryIndex noEntries;
    private final List<Runnable> waitingRuns = new ArrayList<>();
    private volatile @Nullable Version current;
    private volatile @Nullable Job running;
    private volatile int openRuns;
    private volatile long finishedNanos;
    private Outcome last = Outcome.NONE_YET;

    /** Compiles nothing yet. */
    Versions(Pipeline pipeline, TieringPolicy policy, LoopProfile profile, RunFeedback feedback,
            CompilerFaults faults) {
        this.pipeline = pipeline;
        this.policy = policy;
        this.profile = profile;
        this.feedback = feedback;
        this.faults = faults;
        this.trigger = new CompileTrigger(policy);
        this.noEntries = new EntryIndex(pipeline.commands);
    }

    /** Whether a run may start: there is code, or the policy wants none before a run. */
    boolean isReady() {
        return policy.firstRows() > 0 || hasCode();
    }

    boolean hasCode() {
        return current != null;
    }

    /** The time of all compilations, with the one in progress. */
    long compilingNanos() {
        Job job = running;
        return finishedNanos + (job == null ? 0 : job.nanos());
    }

    /** The entries of the best code so far. */
    EntryIndex entries() {
        Version version = current;
        return version == null ? noEntries : version.entries;
    }

    /** Counts a run in, and calls back once it may start. */
    synchronized void open(Runnable onReady) {
        countRunIn();
        if (pipeline.commands.loops() > FEW_LOOPS) {
            pipeline.startPreparing();
        }
        if (isReady()) {
            if (running == null && last == Outcome.CANCELLED) {
                start(newVersion(fitsWhole()));
            }
            onReady.run();
        } else {
            waitingRuns.add(onReady);
            if (running == null) {
                start(newVersion(true));
            }
        }
    }

    synchronized void countRunIn() {
        openRuns++;
    }

    /** Counts a run out. A compilation outlasts a run that was not cut short, or short runs would never get code. */
    synchronized void close(boolean cutShort) {
        Job job = running;
        if (--openRuns == 0 && cutShort && job != null) {
            job.version.abandon();
            running = null;
            last = Outcome.CANCELLED;
            waitingRuns.clear();
        }
    }

    /** Whether more cold rows could lead to more code. */
    boolean mayNeedMore() {
        return needsNewVersion() || needsPiece();
    }

    /**
     * Counts work done outside optimised code, and starts a compilation if one is due. Returns false if the work so far
     * is too little to be counted yet.
     */
    boolean countColdRows(int rows) {
        boolean counted = trigger.count(rows);
        if (counted && running == null && (openRuns > 0 || trigger.isDueForInlineRuns())
                && ((trigger.isVersionDue() && needsNewVersion()) || (trigger.isPieceDue() && needsPiece()))) {
            startWhatIsDue();
        }
        return counted;
    }

    /** Starts the first version, without waiting for cold rows. It does not try again after a failure. */
    synchronized void startFirst() {
        if (running == null && current == null && last != Outcome.ENDED) {
            start(newVersion(fitsWhole()));
        }
    }

    /**
     * While the first version is being made, waits up to a millisecond for it, and returns true. Cold code would get
     * little done in that time, and take a core from the compiler.
     */
    boolean waitForFirst() {
        Job job = running;
        if (hasCode() || job == null || openRuns == 0 || !trigger.isWorthWaitingForCode()
                || job.nanos() > LONGEST_WAIT_NANOS) {
            return false;
        }
        try {
            var _ = job.ended.await(WAIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private boolean fitsWhole() {
        return !profile.findsHotLoops();
    }

    private boolean needsNewVersion() {
        Version version = current;
        return version == null ? fitsWhole() || profile.hotLoopCount() > 0 : version.isWorthReplacing();
    }

    private boolean needsPiece() {
        Version version = current;
        return version != null && version.mayGrow();
    }

    private synchronized void startWhatIsDue() {
        if (running == null && trigger.isVersionDue() && needsNewVersion()) {
            start(newVersion(fitsWhole()));
        } else if (running == null && needsPiece()) {
            start(Objects.requireNonNull(current));
        }
    }

    private Version newVersion(boolean whole) {
        return new Version(pipeline.commands, profile, feedback, whole, policy.pieceRows());
    }

    private void start(Version version) {
        // Hot code beyond one piece is made while threads run cold, but a version must not replace a fuller one.
        Job job = new Job(version, version.isWhole() || (current != null && current != version));
        running = job;
        if (!CompilerFaults.tryStart(policy.background(), job)) {
            finish(job, false);
        }
    }

    /** It allocates nothing, since the heap may be full. */
    private synchronized void finish(Job job, boolean succeeded) {
        if (!succeeded) {
            job.version.abandon();
        }
        if (running == job) {
            current = succeeded ? job.version : current;
            trigger.restart(job.version, succeeded);
            finishedNanos += job.nanos();
            running = null;
            last = Outcome.ENDED;
            while (!waitingRuns.isEmpty()) {
                waitingRuns.removeLast().run();
            }
        }
        job.ended.countDown();
    }

    /** One compilation. It is no lambda, since linking one can fail in a full heap. */
    private final class Job implements Runnable {
        private final Version version;
        private final boolean makesAllPieces;
        private final long startNanos = System.nanoTime();
        private final CountDownLatch ended = new CountDownLatch(1);

        Job(Version version, boolean makesAllPieces) {
            this.version = version;
            this.makesAllPieces = makesAllPieces;
        }

        long nanos() {
            return System.nanoTime() - startNanos;
        }

        @Override
        public void run() {
            boolean succeeded = false;
            try {
                do {
                    version.addPiece(pipeline);
                } while (makesAllPieces && version.hasLeftOvers());
                succeeded = true;
            } catch (RuntimeException | Error e) {
                faults.note(e);
            } finally {
                finish(this, succeeded);
            }
        }
    }
}
