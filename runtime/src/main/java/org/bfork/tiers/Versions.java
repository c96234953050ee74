package org.bfork.tiers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.bfork.engine.Code;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.passes.Focus;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * The code of one program for one engine, which all its threads and runs share. A new version is made in the
 * background, when the stepper has done about as much work as that will take, and has seen something new. Any thread
 * may call any method.
 */
final class Versions {
    /** Making a version costs about as much as this many steps for each loop and guard in it. */
    private static final long STEPS_PER_ENTRY = 400;
    /** Searching for hot loops costs about a step for this many commands. */
    private static final int COMMANDS_PER_STEP = 8;
    private static final long GROWTH = 3;
    private static final long PAUSE_NANOS = 1_000_000;
    /** A first version that takes longer than this is not waited for. */
    private static final long PAUSING_NANOS = 100_000_000;

    private final Commands commands;
    private final Policy policy;
    private final Pipeline pipeline;
    private final Heat heat;
    private final AtomicLong steps = new AtomicLong();
    private final List<Runnable> waitingRuns = new ArrayList<>();
    private final CountDownLatch firstPublished = new CountDownLatch(1);
    private volatile long dueAtSteps;
    private volatile long startedNanos;
    private volatile @Nullable Code current;
    /** That of the compilation in progress. */
    private volatile @Nullable CompileBudget budget;
    private volatile @Nullable Throwable bug;
    private int openRuns;
    private boolean wasCancelled;

    /**
     * Compiles nothing yet.
     *
     * @throws UnsupportedOperationException if the engine is native, and machine code cannot be had
     */
    Versions(Commands commands, Engine engine, Policy policy) {
        this.commands = commands;
        this.policy = policy;
        this.pipeline = new Pipeline(commands, engine, policy);
        int wholeUpTo = Math.min(policy.wholeUpTo(), CompileBudget.rowsFor(commands.size()));
        this.heat = new Heat(commands, commands.hasAtMostRows(wholeUpTo));
        this.dueAtSteps = policy.firstSteps() + (heat.isWhole() ? 0 : commands.size() / COMMANDS_PER_STEP);
    }

    Heat heat() {
        return heat;
    }

    /** The best code so far, if there is any. */
    @Nullable Code current() {
        return current;
    }

    /** Counts a run in, and calls back once there is what the policy wants made before it. */
    synchronized void open(Runnable onReady) {
        openRuns++;
        if (policy.firstSteps() > 0 || current != null) {
            if (wasCancelled) {
                start(heat);
            }
            onReady.run();
            return;
        }
        waitingRuns.add(onReady);
        if (budget == null) {
            heat.takeNews();
            start(Focus.EVERYTHING);
        }
    }

    /** Counts a run out. A compilation outlasts one that was not cut short, or short runs would never get any. */
    synchronized void close(boolean cutShort) {
        CompileBudget inProgress = budget;
        if (--openRuns == 0 && cutShort && inProgress != null) {
            inProgress.cancel();
            budget = null;
            waitingRuns.clear();
            wasCancelled = true;
        }
    }

    /** Whether more steps could lead to a new version. */
    boolean mayNeedAnother() {
        return current == null || heat.hasNews();
    }

    /**
     * Counts the stepper's work, and starts a version if one is due.
     *
     * @throws IllegalStateException if a compilation has met a bug
     */
    void countSteps(int count) {
        if (bug != null) {
            throw new IllegalStateException("the compiler has failed", bug);
        }
        if (budget == null && steps.addAndGet(count) >= dueAtSteps && heat.hasNews()) {
            startIfNew();
        }
    }

    /**
     * While the first version is being made, waits up to a millisecond for it, and returns true. The stepper would get
     * little done in that time, and take a core from the compiler.
     */
    boolean pauseForFirst() {
        if (current != null || budget == null || System.nanoTime() - startedNanos > PAUSING_NANOS) {
            return false;
        }
        try {
            var _ = firstPublished.await(PAUSE_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        return true;
    }

    private synchronized void startIfNew() {
        if (budget == null && heat.takeNews()) {
            start(heat);
        }
    }

    private void start(Focus focus) {
        CompileBudget own = new CompileBudget(commands.size());
        startedNanos = System.nanoTime();
        budget = own;
        wasCancelled = false;
        try {
            policy.background().execute(() -> compile(focus, own));
        } catch (OutOfMemoryError _) {
            // The system has no thread to give, and the stepper is as right as any code.
            finish(own);
        }
    }

    private void compile(Focus focus, CompileBudget own) {
        try {
            pipeline.run(focus, own, code -> publish(code, own));
        } catch (CancellationException | OutOfMemoryError _) {
            // The code in use is as right as the new would be.
        } catch (RuntimeException | Error e) {
            bug = e;
        } finally {
            finish(own);
        }
    }

    private synchronized void publish(Code code, CompileBudget own) {
        if (budget == own) {
            current = code;
            firstPublished.countDown();
        }
    }

    private synchronized void finish(CompileBudget own) {
        if (budget == own) {
            Code code = current;
            // Each wait is longer than all before it, so a program that keeps showing new loops gets few versions.
            dueAtSteps = GROWTH * steps.get() + (code == null ? 0 : code.entries().count() * STEPS_PER_ENTRY);
            budget = null;
            waitingRuns.forEach(Runnable::run);
            waitingRuns.clear();
        }
    }
}
