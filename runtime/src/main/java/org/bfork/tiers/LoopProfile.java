package org.bfork.tiers;

import java.util.Arrays;
import org.bfork.engine.LoopCounters;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.syntax.Commands;

/**
 * Finds the loops that are worth optimising. A loop is hot once its counter has overflowed, and warm some time before.
 * Any thread may use it.
 */
final class LoopProfile {
    /** An iteration in cold code takes about as long as so many in baseline code. */
    private static final int COLD_FACTOR = 8;
    /** Code for a warm loop inside a hot one costs less than leaving the hot one for it. */
    private static final int WARM_COUNT = 1 << 13;
    /** Baseline code runs about so many rows of an optimised loop before it leaves for the optimised code. */
    private static final int ROWS_BEFORE_ENTERING = 256;

    final LoopCounters counters;

    private final Commands commands;
    private final RunFeedback feedback;
    private final boolean findsHotLoops;
    private final boolean needsIterations;
    /** A bit for each row, which is set under the lock. */
    private final long[] hotRows;
    /** In the order in which they became hot. */
    private int[] hotLoops = new int[1];
    private volatile int hotLoopCount;

    /** @param findsHotLoops false for a program that is optimised whole */
    LoopProfile(Commands commands, RunFeedback feedback, boolean findsHotLoops, boolean hasBaseline) {
        this.commands = commands;
        this.feedback = feedback;
        this.findsHotLoops = findsHotLoops;
        this.needsIterations = findsHotLoops || hasBaseline;
        this.counters = new LoopCounters(commands.rows());
        this.hotRows = new long[commands.rows() / Long.SIZE + 1];
    }

    boolean findsHotLoops() {
        return findsHotLoops;
    }

    /** Whether the optimiser or the baseline compiler will ask which loops have run. */
    boolean needsIterations() {
        return needsIterations;
    }

    /** An iteration begins in cold code, of the loop that opens at this row. */
    void countIteration(int row, int loop) {
        int weight = COLD_FACTOR * LoopCounters.weightOfIteration(commands.operandOfRow(row) - loop);
        if (counters.add(row, weight) && findsHotLoops && !isHotRow(row)) {
            markHot(row, loop);
        }
    }

    /**
     * Baseline code has left at a loop because its counter has overflowed. If the loop has optimised code, the counter
     * is set to overflow again soon, but not at once: a few short iterations take less time than changing the tier.
     */
    void countOverflow(int row, int loop, boolean isOptimised) {
        if (findsHotLoops && !isHotRow(row)) {
            markHot(row, loop);
        }
        int close = commands.operandOfRow(row);
        int iterations = ROWS_BEFORE_ENTERING / (commands.rowOf(close) - row);
        if (isOptimised) {
            counters.leaveRoom(row, iterations * LoopCounters.weightOfIteration(close - loop));
        } else {
            counters.restart(row);
        }
    }

    int hotLoopCount() {
        return hotLoopCount;
    }

    /** The hot loops but for the first so many, in the order of the program. */
    synchronized int[] hotLoopsFrom(int count) {
        int[] loops = Arrays.copyOfRange(hotLoops, count, hotLoopCount);
        Arrays.sort(loops);
        return loops;
    }

    boolean isHot(int loop) {
        return isHotRow(commands.rowOf(loop));
    }

    /** A hot loop is warm too. */
    boolean isWarm(int loop) {
        return isHot(loop) || counters.count(commands.rowOf(loop)) >= WARM_COUNT;
    }

    boolean hasRepeated(int loop) {
        return counters.hasRepeated(commands.rowOf(commands.partner(loop)));
    }

    private boolean isHotRow(int row) {
        return (hotRows[row / Long.SIZE] & 1L << row) != 0;
    }

    private void markHot(int row, int loop) {
        // A flat loop by itself is solved sooner than code is entered, unless it comes to meet an edge.
        if (FlatLoop.at(commands, loop) != null && feedback.mostEdgesInside(loop) == 0) {
            counters.restart(row);
        } else {
            addHotLoop(row, loop);
        }
    }

    private synchronized void addHotLoop(int row, int loop) {
        if (!isHotRow(row)) {
            int count = hotLoopCount;
            if (count == hotLoops.length) {
                hotLoops = Arrays.copyOf(hotLoops, 2 * count);
            }
            hotLoops[count] = loop;
            hotRows[row / Long.SIZE] |= 1L << row;
            hotLoopCount = count + 1;
        }
    }
}
