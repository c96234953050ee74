package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.machine.Metering;
import org.bfork.syntax.Commands;

/** Runs the {@link Pass}es. Where Java's assertions are on, as in all tests, the {@link Verifier} follows each. */
public final class Optimiser {
    private static final List<Pass> PASSES = List.of(Pass.values());

    private Optimiser() { }

    /**
     * The IR of the parts of a program that are in scope, as far as the budget goes.
     *
     * @throws java.util.concurrent.CancellationException if the budget is cancelled
     */
    public static List<Op> optimise(Commands commands, CompileScope scope, Metering metering, CompileBudget budget) {
        return run(PASSES, new Compilation(commands, scope, metering, budget),
                Optimiser.class.desiredAssertionStatus());
    }

    /** The same up to a pass, for people to read, and always verified. Back ends take only the IR after the last. */
    public static List<Op> optimiseUpTo(Pass last, Commands commands, CompileScope scope, Metering metering,
            CompileBudget budget) {
        return run(PASSES.subList(0, PASSES.indexOf(last) + 1), new Compilation(commands, scope, metering, budget),
                true);
    }

    private static List<Op> run(List<Pass> passes, Compilation compilation, boolean verifies) {
        Block routines = Block.EMPTY;
        for (Pass pass : passes) {
            routines = pass.apply(routines, compilation);
            if (verifies) {
                Verifier.verify(routines.ops(), pass, compilation.metering());
            }
        }
        return routines.ops();
    }
}
