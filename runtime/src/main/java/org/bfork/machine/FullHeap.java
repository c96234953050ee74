package org.bfork.machine;

import org.jspecify.annotations.Nullable;

/** Tells a heap that is full, which any run or the host can bring about, from a bug. */
public final class FullHeap {
    private FullHeap() { }

    /** The JDK wraps the error where it links a call site, and a class whose initialiser met it stays unusable. */
    public static boolean hasCaused(@Nullable Throwable fault) {
        return fault != null && (fault instanceof OutOfMemoryError || fault instanceof NoClassDefFoundError
                || hasCaused(fault.getCause()));
    }
}
