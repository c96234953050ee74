package org.bfork.tiers;

import org.bfork.ir.Optimiser;
import org.bfork.model.Engine;

/**
 * When and how much to optimise.
 *
 * @param firstSteps how much the stepper does before there is other code; 0 makes that code before the run
 * @param wholeUpTo a program of at most this many rows is optimised whole, and a larger one where it is hot
 * @param allowsVectors whether machine code may use vector instructions, if the processor has them
 */
record Policy(long firstSteps, int wholeUpTo, boolean allowsVectors) {
    private static final Policy LAZY = new Policy(4_000, 20_000, true);
    private static final Policy AT_ONCE = new Policy(0, Optimiser.MAX_ROWS, true);

    static Policy of(Engine engine) {
        return engine == Engine.NATIVE ? AT_ONCE : LAZY;
    }
}
