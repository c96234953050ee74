package org.bfork.tiers;

import org.bfork.ir.passes.Focus;
import org.bfork.syntax.Commands;

/**
 * What the stepper has seen of each loop, which says what to optimise, and how. Threads count without a lock: a lost
 * count only delays a decision.
 */
final class Heat implements Focus {
    private static final int HOT_PASSES = 16;
    private static final int EDGE_REFUSALS = 8;
    private static final int MISPREDICTIONS = 4;

    private final boolean whole;
    private final Commands commands;
    /** By row: a loop's passes at its {@code [}, and its refusals at its {@code ]}. */
    private final byte[] counts;
    /** Likewise: its mispredictions at its {@code [}, and at its {@code ]} whether it has run twice in a row. */
    private final byte[] surprises;
    private volatile boolean changed = true;

    Heat(Commands commands, boolean whole) {
        this.commands = commands;
        this.whole = whole;
        this.counts = new byte[commands.rows()];
        this.surprises = new byte[commands.rows()];
    }

    /** The stepper begins a pass through a loop. */
    void countPass(int loop) {
        if (!whole) {
            count(counts, loop, HOT_PASSES);
        }
    }

    /** The stepper goes back from this {@code ]} for another pass. */
    void noteRepeat(int close) {
        int row = commands.rowOf(close);
        if (surprises[row] == 0) {
            surprises[row] = 1;
        }
    }

    /** The stepper has come to a loop because optimised code would not let the thread in. */
    void countRefusal(int loop) {
        count(counts, commands.partner(loop), EDGE_REFUSALS);
    }

    /** Optimised code has left because it took this loop for half of a conditional. */
    void countMisprediction(int loop) {
        count(surprises, loop, MISPREDICTIONS);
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
        return at(counts, loop) >= HOT_PASSES;
    }

    @Override
    public boolean isEntered(int loop) {
        return at(counts, loop) > 0;
    }

    @Override
    public boolean mayBeBranch(int loop) {
        return at(surprises, loop) < MISPREDICTIONS && at(surprises, commands.partner(loop)) == 0;
    }

    @Override
    public boolean isNearEdge(int loop) {
        return at(counts, commands.partner(loop)) >= EDGE_REFUSALS;
    }

    private int at(byte[] byRow, int bracket) {
        return byRow[commands.rowOf(bracket)];
    }

    private void count(byte[] byRow, int bracket, int threshold) {
        int row = commands.rowOf(bracket);
        int count = byRow[row];
        if (count < threshold) {
            byRow[row] = (byte) (count + 1);
            if (count + 1 == threshold) {
                changed = true;
            }
        }
    }
}
