package org.bfork.inspect.profile;

import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs the profiler's code, and throws its counts away. One Java thread uses it, that of a lockstep run. */
final class UnrecordedExecutor implements Executor {
    private final Executor counting;
    private final Commands commands;
    private long @Nullable [] ignored;

    UnrecordedExecutor(Executor counting, Commands commands) {
        this.counting = counting;
        this.commands = commands;
    }

    @Override
    public Stop run(ThreadState state, MemoryBudget budget) {
        if (ignored == null) {
            ignored = new long[commands.rows()];
        }
        long[] before = state.iterations;
        state.iterations = ignored;
        try {
            return counting.run(state, budget);
        } finally {
            state.iterations = before;
        }
    }

    @Override
    public Engine engine() {
        return counting.engine();
    }
}
