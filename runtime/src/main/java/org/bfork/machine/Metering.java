package org.bfork.machine;

import org.bfork.model.RunOptions;
import org.bfork.syntax.Commands;

/** What an {@link Executor} keeps track of in a {@link ThreadState}. Optimised code is made for one of these. */
public enum Metering {
    /** Nothing, and at no cost. */
    NONE,
    /** The steps that are left, which it never exceeds. */
    STEPS,
    /** Those, and the iterations of each loop. */
    ITERATIONS,
    /** The steps, and changes of watched cells: its slice ends before a command that may make one. */
    CHANGES;

    /** What a plain run with these options needs. */
    public static Metering of(RunOptions options) {
        return options.countsSteps() ? STEPS : NONE;
    }

    /** Likewise in lockstep, which works out rounds from steps wherever there can be several threads. */
    public static Metering ofLockstep(Commands commands, RunOptions options) {
        return commands.hasFork() ? STEPS : of(options);
    }

    public boolean countsSteps() {
        return this != NONE;
    }
}
