package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;

/** The iterations, in their order. */
public final class Optimiser {
    private Optimiser() { }

    /**
     * The optimised form of the parts of a program that are in scope, as far as the budget goes.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    public static List<Op> optimise(Commands commands, CompileScope scope, Metering metering, CompileBudget budget) {
        List<Op> ops = Translation.translate(commands, scope, metering, budget);
        ops = Propagation.apply(ops, commands, scope.feedback(), budget);
        ops = LoopAcceleration.apply(ops, commands.dialect(), budget);
        ops = Switches.apply(ops, commands.dialect(), budget);
        ops = GuardTrimming.apply(ops);
        return RegisterPromotion.apply(ops, metering, budget);
    }
}
