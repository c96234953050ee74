package org.bfork.tiers;

import java.util.HashMap;
import java.util.Map;
import org.bfork.machine.Budget;
import org.bfork.machine.CellWidth;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Takes the stepper through a loop of moves and additions in one go, as far as no rule has to be reported. Optimised
 * code has no door inside such a loop, and with wide cells the stepper could take years to reach its end.
 */
final class FlatLoops {
    private static final int FEW_PASSES = 32;

    private final Commands commands;
    private final Dialect dialect;
    private final CellWidth width;
    private final boolean wraps;

    FlatLoops(Commands commands) {
        this.commands = commands;
        this.dialect = commands.dialect();
        this.width = CellWidth.of(dialect);
        this.wraps = dialect.cellOverflow() == CellOverflow.WRAP;
    }

    /** For a thread at a {@code [}. It is still there afterwards, with some passes done, or none. */
    void runAhead(ThreadState state, Budget budget) {
        boolean few = Long.compareUnsigned(state.tape.get(), FEW_PASSES) < 0;
        if ((few && commands.at(state.pc + 1) == Command.DECREMENT && commands.repeats(state.pc + 1) == 1)
                || !commands.isFlat(state.pc)) {
            return;
        }
        Map<Integer, Long> amounts = amountsPerPass(state, budget);
        long step = amounts.getOrDefault(0, 0L);
        if (wraps ? step % 2 == 0 : step != -1) {
            return;
        }
        long passes = state.tape.get() * width.passesPerUnit(step) & width.top();
        if (!wraps && !state.saturatesFreely(dialect)) {
            for (Map.Entry<Integer, Long> cell : amounts.entrySet()) {
                long fitting = width.stepsThatFit(state.tape.get(cell.getKey()), cell.getValue());
                passes = Long.compareUnsigned(fitting, passes) < 0 ? fitting : passes;
            }
        }
        for (Map.Entry<Integer, Long> cell : amounts.entrySet()) {
            long value = state.tape.get(cell.getKey());
            long amount = cell.getValue();
            boolean fits = wraps || width.fits(value, amount, passes);
            state.tape.set(cell.getKey(), fits ? value + amount * passes : width.bound(amount));
        }
    }

    /** What a pass adds at each offset. Empty if it moves on, meets an edge, or takes a bounded cell both ways. */
    private Map<Integer, Long> amountsPerPass(ThreadState state, Budget budget) {
        Map<Integer, Long> amounts = new HashMap<>();
        int offset = 0;
        int lowest = 0;
        int highest = 0;
        for (int pc = state.pc + 1; pc < commands.partner(state.pc); pc = commands.nextRow(pc)) {
            Command command = commands.at(pc);
            int count = commands.repeats(pc) * (command == Command.LEFT || command == Command.DECREMENT ? -1 : 1);
            if (command == Command.LEFT || command == Command.RIGHT) {
                offset += count;
                lowest = Math.min(lowest, offset);
                highest = Math.max(highest, offset);
            } else {
                long earlier = amounts.getOrDefault(offset, 0L);
                if (!wraps && Long.signum(earlier) * Integer.signum(count) < 0) {
                    return Map.of();
                }
                amounts.put(offset, earlier + count);
            }
        }
        return offset == 0 && state.tape.cover(lowest, highest, budget) ? amounts : Map.of();
    }
}
