package org.bfork.tiers;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.bfork.machine.FullHeap;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a failed compilation means. If it was cancelled or found the heap full, the tiers below are as right as
 * its code would have been. Anything else is a bug, which fails the program's runs: the tiers below would hide it. Any
 * thread may call any method.
 */
final class CompilerFaults {
    private volatile @Nullable Throwable bug;

    /** Returns false if the system has no thread to give. */
    static boolean tryStart(Executor background, Runnable work) {
        try {
            background.execute(work);
            return true;
        } catch (OutOfMemoryError _) {
            return false;
        }
    }

    void note(Throwable fault) {
        if (!(fault instanceof CancellationException) && !FullHeap.hasCaused(fault)) {
            bug = fault;
        }
    }

    void requireNoBug() {
        if (bug != null) {
            throw new IllegalStateException("the compiler has failed", bug);
        }
    }
}
