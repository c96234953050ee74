package org.bfork.tiers;

import java.util.concurrent.Executor;
import org.bfork.model.Engine;

/**
 * When and how much to optimise.
 *
 * @param firstSteps how much the stepper does before there is other code; 0 makes that code before the run
 * @param wholeUpTo a program of at most this many rows is optimised whole if the budget allows, and a larger one where
 *     it is hot
 * @param allowsVectors whether machine code may use vector instructions, if the processor has them
 * @param background what runs a compilation
 */
record Policy(long firstSteps, int wholeUpTo, boolean allowsVectors, Executor background) {
    private static final Policy LAZY = new Policy(4_000, 20_000, true, Policy::onPlatformThread);
    private static final Policy AT_ONCE = new Policy(0, Integer.MAX_VALUE, true, Policy::onPlatformThread);

    static Policy of(Engine engine) {
        return engine == Engine.NATIVE ? AT_ONCE : LAZY;
    }

    /** The system preempts such a thread, so it keeps no virtual thread waiting. */
    private static void onPlatformThread(Runnable work) {
        Thread.ofPlatform().name("bfork-compiler").daemon().start(work);
    }
}
