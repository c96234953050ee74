package org.bfork.tiers;

import org.bfork.ir.CellRange;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.ir.lowering.Operator;
import org.bfork.machine.CellWidth;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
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
    int solve(int row, ThreadState state, MemoryBudget budget) {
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
        solve(known.loop(), row, state, budget);
        return cost + known.loop().cells();
    }

    /** Goes as far as the steps last, no watched cell changes, and no edge or report is in the way. */
    private void solve(FlatLoop loop, int row, ThreadState state, MemoryBudget budget) {
        Dialect dialect = commands.dialect();
        CellWidth width = CellWidth.of(dialect);
        CellRange range = loop.range();
        if (!state.cover(range.low(), range.high(), true, budget)) {
            return;
        }
        long trips = state.tape.get() * loop.tripsPerUnit() & width.top();
        boolean mustFit = dialect.cellOverflow() != CellOverflow.WRAP && !state.saturatesFreely(dialect);
        for (int i = 0; i < loop.cells() && (mustFit || state.watched != null); i++) {
            if (mustFit) {
                trips = Operator.MIN.apply(trips, width.stepsThatFit(state.tape.get(loop.offset(i)), loop.amount(i)));
            }
            trips = state.watches(loop.offset(i)) ? 0 : trips;
        }
        if (metering.countsSteps()) {
            int steps = commands.operandOfRow(row) - state.pc + 1;
            trips = Operator.MIN.apply(trips, state.stepsLeft / steps);
            state.stepsLeft -= trips * steps;
            state.countIterations(row, trips);
        }
        for (int i = 0; i < loop.cells(); i++) {
            state.tryAdd(width, state.tape.addressAt(loop.offset(i)), loop.amount(i), trips, dialect);
        }
    }
}
