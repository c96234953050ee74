package org.bfork.limits;

import org.bfork.model.Ending;
import org.bfork.model.Limits;

/**
 * The threads and the memory that a run may have at once.
 *
 * @param cutToFitHeap whether the memory is less than was asked for
 */
public record Capacity(long threads, long bytes, boolean cutToFitHeap) {
    /** A tape lies in an array of up to twice its size, and exists twice for a moment as it grows. */
    private static final int HEAP_SHARE = 3;
    /** Asking takes a lock of the collector's. */
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory();

    public static Capacity of(Limits limits) {
        long bytes = Math.min(limits.maxMemory(), HEAP_BYTES / HEAP_SHARE);
        return new Capacity(limits.maxThreads(), bytes, bytes < limits.maxMemory());
    }

    /** The message for {@link Ending#THREAD_LIMIT} or {@link Ending#MEMORY_LIMIT}. */
    public String describe(Ending limit) {
        if (limit == Ending.THREAD_LIMIT) {
            return "more than " + threads + (threads == 1 ? " thread" : " threads") + " would be alive at once";
        }
        String size = bytes >= 1 << 20 ? (bytes >> 20) + " MiB" : bytes + " bytes";
        return "the run needs more memory than its limit of " + size
                + (cutToFitHeap ? ", which is all that the Java heap allows" : "");
    }
}
