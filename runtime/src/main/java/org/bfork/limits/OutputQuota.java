package org.bfork.limits;

import org.bfork.model.Ending;
import org.bfork.model.Limits;
import org.bfork.model.RunException;

/** How many bytes a run may write, and how it ends if there are more. */
public record OutputQuota(long bytes, Ending ending, Capacity capacity) {
    /** The array that collects output doubles as it fills. */
    private static final int MEMORY_PER_BYTE = 2;
    private static final long MAX_COLLECTED_BYTES = 1 << 30;

    /** For output that goes to a stream. */
    public static OutputQuota streamed(Limits limits) {
        return new OutputQuota(limits.maxOutput().orElse(Long.MAX_VALUE), Ending.OUTPUT_LIMIT, Capacity.of(limits));
    }

    /**
     * For output that stays in memory. It has the memory limit to itself: shared with the tapes, the verdict would
     * depend on how far the writer is behind the program.
     */
    public static OutputQuota collected(Limits limits) {
        OutputQuota streamed = streamed(limits);
        long fitting = Math.min(streamed.capacity.bytes() / MEMORY_PER_BYTE, MAX_COLLECTED_BYTES);
        return streamed.bytes <= fitting ? streamed : new OutputQuota(fitting, Ending.MEMORY_LIMIT, streamed.capacity);
    }

    /** The error for the first byte too many. */
    public RunException exceeded() {
        return new RunException(ending, ending == Ending.OUTPUT_LIMIT
                ? "the output is longer than " + bytes + " bytes" : capacity.describe(ending), null);
    }
}
