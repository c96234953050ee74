package org.bfork.tiers;

import org.bfork.ir.analysis.FlatLoop;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Solves {@link FlatLoop}s outside optimised code, which has no entry inside one. With wide cells their iterations
 * could take years. Threads share it without a lock: what one misses, it works out again.
 */
final class FlatLoops {
    /** Finding a loop costs more than solving it, so the latest are kept. */
    private static final int MOST_KEPT = 256;

    /** Its final field makes the loop safe to share. */
    private record Kept(int row, FlatLoop loop) { }

    private final Commands commands;
    private final Metering metering;
    /** By row, at a {@code [}. */
    private final boolean[] notFlat;
    private final @Nullable Kept[] kept;

    FlatLoops(Commands commands, Metering metering) {
        this.commands = commands;
        this.metering = metering;
        this.notFlat = new boolean[commands.rows()];
        this.kept = new Kept[Math.min(MOST_KEPT, Integer.highestOneBit(2 * commands.rows() + 1))];
    }

    boolean mayBeFlat(int row) {
        return !notFlat[row];
    }

    /**
     * Does what iterations it can for a thread at the {@code [} of this row, and returns the rows that this has cost.
     */
    int runAhead(int row, ThreadState state, MemoryBudget budget) {
        int slot = row & (kept.length - 1);
        Kept known = kept[slot];
        int cost = 0;
        if (known == null || known.row() != row) {
            FlatLoop found = FlatLoop.at(commands, state.pc);
            cost = FlatLoop.fuelToFind(commands, state.pc);
            if (found == null) {
                notFlat[row] = true;
                return cost;
            }
            known = new Kept(row, found);
            kept[slot] = known;
        }
        known.loop().runAhead(state, budget, metering);
        return cost + known.loop().cells();
    }
}
