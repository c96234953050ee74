package org.bfork.machine;

import org.jspecify.annotations.Nullable;

/** Tells a heap that is full, which any run or the host can bring about, from a bug. */
public final class FullHeap {
    private FullHeap() { }

    /**
     * The JDK wraps the error where it links a call site. That call site then fails for good, as does a class whose
     * initialiser has met the error.
     */
    public static boolean hasCaused(@Nullable Throwable fault) {
        if (fault instanceof BootstrapMethodError && fault.getCause() == null) {
            // The JVM repeats a call site's error without the cause. Any other cause was reported the first time.
            return true;
        }
        if (fault instanceof NoClassDefFoundError) {
            // The JVM keeps only the text of an initialiser's error, and not even that if it has no room.
            Throwable cause = fault.getCause();
            return cause == null || mayNameFullHeap(String.valueOf(cause.getMessage()));
        }
        return fault != null && (fault instanceof OutOfMemoryError || hasCaused(fault.getCause()));
    }

    /** The text has no causes, so it may name only what the JDK has wrapped the error in, or another such class. */
    private static boolean mayNameFullHeap(String text) {
        try {
            return text.contains("OutOfMemoryError") || text.contains("BootstrapMethodError")
                    || text.contains("InternalError") || text.contains("Could not initialize class");
        } catch (OutOfMemoryError _) {
            // The JVM makes a literal's string at its first use, and the heap is still full.
            return true;
        }
    }
}
