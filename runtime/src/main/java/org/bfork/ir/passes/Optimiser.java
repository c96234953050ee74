package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;

/** The passes, in their order. */
public final class Optimiser {
    private Optimiser() { }

    /**
     * The optimised form of the parts of a program that are in focus, as far as the budget goes.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    public static List<Op> optimise(Commands commands, Focus focus, Metering metering, CompileBudget budget) {
        List<Op> ops = Lowering.lower(commands, focus, metering, budget);
        ops = KnownValues.apply(ops, commands, focus.feedback(), budget);
        ops = SkipAhead.apply(ops, commands.dialect(), budget);
        ops = Switches.apply(ops, commands.dialect(), budget);
        ops = GuardTrimming.apply(ops);
        return HeldCells.apply(ops, metering, budget);
    }
}
