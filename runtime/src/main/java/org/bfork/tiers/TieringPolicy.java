package org.bfork.tiers;

import java.util.concurrent.Executor;
import org.bfork.engine.BaselineBackend;
import org.bfork.machine.Metering;
import org.bfork.platform.Backends;

/**
 * When and how much to compile.
 *
 * @param firstRows how many cold rows come before there is optimised code; 0 makes that code before the run
 * @param wholeUpTo a program of at most this many rows is optimised whole if the budget allows, and a larger one where
 *     it is hot
 * @param pieceRows how many rows one compilation covers, which bounds the memory that the compiler takes
 * @param longRuns shared by all programs of this policy
 * @param background what runs a compilation
 */
record TieringPolicy(long firstRows, int wholeUpTo, int pieceRows, Baseline baseline, LongRuns longRuns,
        Executor background) {
    static final TieringPolicy LAZY = usual(4_000, 20_000, new LongRuns(20_000_000, 8));
    /** Baseline code finishes most short runs before the optimiser would. */
    static final TieringPolicy BASELINE_FIRST = usual(30_000, LAZY.wholeUpTo, new LongRuns(0, 0));
    static final TieringPolicy AT_ONCE = usual(0, Integer.MAX_VALUE, new LongRuns(0, 0));

    /**
     * How baseline code is made.
     *
     * @param segmentBits the logarithm of a segment's rows
     * @param extraColdRows how many cold rows a segment takes beyond its own, which pay for its pages
     */
    record Baseline(int segmentBits, int extraColdRows) { }

    static TieringPolicy of(Backends backends, Metering metering) {
        BaselineBackend baseline = backends.baselineFor(metering);
        return backends.atOnce() ? AT_ONCE : baseline == null || baseline.needsPreparing() ? LAZY : BASELINE_FIRST;
    }

    private static TieringPolicy usual(long firstRows, int wholeUpTo, LongRuns longRuns) {
        return new TieringPolicy(firstRows, wholeUpTo, 1 << 16, new Baseline(12, 3_000), longRuns,
                TieringPolicy::onPlatformThread);
    }

    /** The system preempts such a thread, so it keeps no virtual thread waiting. */
    private static void onPlatformThread(Runnable work) {
        Thread.ofPlatform().name("bfork-compiler").daemon().start(work);
    }
}
