package org.bfork.tiers;

import java.util.concurrent.atomic.AtomicInteger;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.ir.passes.Feedback;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Counts the events that deoptimise threads, or keep them out of optimised code. One that keeps happening at a place
 * becomes a finding, for which the next version is made in another way. Threads count without a lock: a lost count only
 * delays a decision.
 */
final class RunFeedback implements Feedback {
    private static final int EDGE_REFUSALS = 8;
    private static final int EDGE_MEETINGS = 32;
    private static final int MISPREDICTIONS = 4;
    private static final int REPEATS_OF_DROPPED = 8;

    private final Commands commands;
    /** By row: the edges that a move has met, and at a {@code [} the loop's refusals. */
    private final byte[] edges;
    /** By row: a loop's mispredictions at its {@code [}, and at its {@code ]} its repeats after it was dropped. */
    private final byte[] failedSpeculations;
    private final AtomicInteger findings = new AtomicInteger();
    private volatile boolean hasMetAnEdge;
    private volatile boolean nonzeroStart;

    RunFeedback(Commands commands) {
        this.commands = commands;
        this.edges = new byte[commands.rows()];
        this.failedSpeculations = new byte[commands.rows()];
    }

    /** The {@code ]} at this row leads to another iteration of a loop that the optimiser has found dead. */
    void countRepeatOfDropped(int row, int loop) {
        // The optimiser leaves no entry at a flat loop that it solves, either.
        if (reaches(REPEATS_OF_DROPPED, failedSpeculations, row)
                && (FlatLoop.at(commands, loop) == null || meetsEdgeInside(loop))) {
            findings.incrementAndGet();
        }
    }

    /** Cold code has come to a loop because optimised code would not let the thread in. */
    void countRefusal(int loop) {
        count(EDGE_REFUSALS, edges, commands.rowOf(loop));
    }

    /** Optimised code has deoptimised because a speculation on this loop has failed. */
    void countMisprediction(int loop) {
        count(MISPREDICTIONS, failedSpeculations, commands.rowOf(loop));
    }

    /** The move at this row has been clamped, or has rolled over. */
    void countEdge(int row) {
        if (!hasMetAnEdge) {
            hasMetAnEdge = true;
        }
        count(EDGE_MEETINGS, edges, row);
    }

    /** A thread stands at the first command, on a cell that is not 0. */
    void noteNonzeroStart() {
        if (!nonzeroStart && commands.at(0) == Command.OPEN) {
            nonzeroStart = true;
            findings.incrementAndGet();
        }
    }

    int findings() {
        return findings.get();
    }

    @Override
    public boolean hasStartedAtNonzero() {
        return nonzeroStart;
    }

    @Override
    public boolean wasMispredicted(int loop) {
        return failedSpeculations[commands.rowOf(loop)] >= MISPREDICTIONS;
    }

    @Override
    public boolean isNearEdge(int loop) {
        return edges[commands.rowOf(loop)] >= EDGE_REFUSALS;
    }

    @Override
    public boolean wasDroppedWrongly(int loop) {
        return failedSpeculations[commands.rowOf(commands.partner(loop))] >= REPEATS_OF_DROPPED;
    }

    @Override
    public boolean meetsEdge(int move) {
        return edges[commands.rowOf(move)] >= EDGE_MEETINGS;
    }

    @Override
    public boolean meetsEdgeInside(int flatLoop) {
        return mostEdgesInside(flatLoop) >= EDGE_MEETINGS;
    }

    /** The most edges that any one move of a flat loop has met. */
    int mostEdgesInside(int flatLoop) {
        int most = 0;
        if (hasMetAnEdge) {
            int closeRow = commands.rowOf(commands.partner(flatLoop));
            for (int row = commands.rowOf(flatLoop) + 1; row < closeRow; row++) {
                most = Math.max(most, edges[row]);
            }
        }
        return most;
    }

    private void count(int threshold, byte[] byRow, int row) {
        if (reaches(threshold, byRow, row)) {
            findings.incrementAndGet();
        }
    }

    /** Counts up to a threshold, and returns true on getting there. */
    private static boolean reaches(int threshold, byte[] byRow, int row) {
        int count = byRow[row] + 1;
        if (count <= threshold) {
            byRow[row] = (byte) count;
        }
        return count == threshold;
    }
}
