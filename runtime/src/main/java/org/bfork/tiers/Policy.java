package org.bfork.tiers;

import java.util.concurrent.Executor;

/**
 * When and how much to optimise.
 *
 * @param firstRows how many rows the cold runner does before there is other code; 0 makes that code before the run
 * @param wholeUpTo a program of at most this many rows is optimised whole if the budget allows, and a larger one where
 *     it is hot
 * @param pieceRows how many rows one compilation covers, which bounds the memory that the compiler takes
 * @param longRuns shared by all programs of this policy
 * @param background what runs a compilation
 */
record Policy(long firstRows, int wholeUpTo, int pieceRows, LongRuns longRuns, Executor background) {
    static final Policy LAZY =
            new Policy(4_000, 20_000, 1 << 16, new LongRuns(20_000_000, 4), Policy::onPlatformThread);
    static final Policy AT_ONCE =
            new Policy(0, Integer.MAX_VALUE, 1 << 16, new LongRuns(0, 0), Policy::onPlatformThread);

    /** The system preempts such a thread, so it keeps no virtual thread waiting. */
    private static void onPlatformThread(Runnable work) {
        Thread.ofPlatform().name("bfork-compiler").daemon().start(work);
    }
}
