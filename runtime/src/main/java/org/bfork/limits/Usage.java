package org.bfork.limits;

import org.bfork.ir.Amounts;

/** What a run, or a part of one, has taken. */
public record Usage(long threadsStarted, long peakThreads, long peakBytes, long steps) {
    public static final Usage NONE = new Usage(0, 0, 0, 0);

    /** This part and a later one. Steps that a long cannot hold come out negative. */
    public Usage followedBy(Usage later) {
        return new Usage(threadsStarted + later.threadsStarted, Math.max(peakThreads, later.peakThreads),
                Math.max(peakBytes, later.peakBytes), Amounts.plus(steps, later.steps));
    }
}
