package org.bfork.tiers;

import org.bfork.engine.BaselineCode;
import org.bfork.ir.analysis.FlatLoop;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Takes a thread into baseline code and out again, as the {@link OsrTransition} does for optimised code. */
final class BaselineTransition {
    private final Commands commands;
    private final boolean counts;
    private final LoopProfile profile;

    BaselineTransition(Commands commands, Metering metering, LoopProfile profile) {
        this.commands = commands;
        this.counts = metering.countsSteps();
        this.profile = profile;
    }

    /** The code at whose entry a thread stands, if it can pay for the steps ahead. Code would hand a fork back. */
    @Nullable BaselineCode codeFor(ThreadState state, Segments segments) {
        int row = commands.rowOf(state.pc);
        BaselineCode code = segments.entryAt(row);
        return code != null && commands.startsRow(state.pc) && commands.ofRow(row) != Command.FORK
                && stepsAhead(state) <= state.stepsLeft ? code : null;
    }

    /** Runs that code, for a thread that has fuel. Returns false if the thread's next command is for cold code. */
    boolean run(BaselineCode code, ThreadState state, Segments segments, EntryIndex optimised) {
        int row = commands.rowOf(state.pc);
        state.stepsLeft -= stepsAhead(state);
        code.run(state, row);
        state.stepsLeft += stepsAhead(state);
        int exitRow = commands.rowOf(state.pc);
        boolean mayGoOn = state.fuel < 0 || !segments.holdsBoth(row, exitRow);
        if (commands.ofRow(exitRow) == Command.OPEN && profile.counters.hasOverflowed(exitRow)) {
            boolean isOptimised = optimised.has(exitRow);
            profile.countOverflow(exitRow, state.pc, isOptimised);
            // A flat loop that lies across two segments runs iteration by iteration here, and cold code solves it.
            mayGoOn = isOptimised || FlatLoop.at(commands, state.pc) == null;
        }
        state.fuel -= OsrTransition.FUEL;
        return mayGoOn;
    }

    private int stepsAhead(ThreadState state) {
        return counts ? commands.steps().ahead(state.pc) : 0;
    }
}
