package org.bfork.tiers;

import org.bfork.ir.Focus;
import org.bfork.syntax.Commands;

/**
 * What the stepper has seen of each loop, which says what to optimise. Threads count without a lock: a lost count
 * only delays a decision.
 */
final class Heat implements Focus {
    private static final int HOT_PASSES = 16;
    private static final int EDGE_REFUSALS = 8;

    private final boolean whole;
    /** Two counts for each loop: its passes at its {@code [}, and its refusals at its {@code ]}. */
    private final byte[] counts;
    private final Commands commands;
    private volatile boolean changed = true;

    Heat(Commands commands, boolean whole) {
        this.commands = commands;
        this.whole = whole;
        this.counts = new byte[commands.rows()];
    }

    /** The stepper begins a pass through a loop. */
    void countPass(int loop) {
        if (!whole) {
            count(loop, HOT_PASSES);
        }
    }

    /** The stepper has come to a loop because optimised code would not let the thread in. */
    void countRefusal(int loop) {
        count(commands.partner(loop), EDGE_REFUSALS);
    }

    boolean hasNews() {
        return changed;
    }

    /** Whether there is anything new since the last call. */
    boolean takeNews() {
        boolean news = changed;
        changed = false;
        return news;
    }

    @Override
    public boolean isWhole() {
        return whole;
    }

    @Override
    public boolean isHot(int loop) {
        return counts[commands.rowOf(loop)] >= HOT_PASSES;
    }

    @Override
    public boolean isNearEdge(int loop) {
        return counts[commands.rowOf(commands.partner(loop))] >= EDGE_REFUSALS;
    }

    private void count(int index, int threshold) {
        int row = commands.rowOf(index);
        int count = counts[row];
        if (count < threshold) {
            counts[row] = (byte) (count + 1);
            if (count + 1 == threshold) {
                changed = true;
            }
        }
    }
}
