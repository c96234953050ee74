package org.bfork.engine;

import org.bfork.machine.Budget;
import org.bfork.machine.Executor;
import org.bfork.machine.Stepper;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.syntax.Commands;

/** What has been compiled of one program. */
public final class CodeCache {
    private final Stepper stepper;

    public CodeCache(Commands commands) {
        this.stepper = new Stepper(commands);
    }

    public Executor executor(Engine engine) {
        return new Executor() {
            @Override
            public Stop run(ThreadState state, Budget budget) {
                Stop stop = null;
                while (stop == null && --state.fuel > 0) {
                    stop = stepper.stride(state, budget);
                }
                return stop == null ? Stop.SLICE : stop;
            }

            @Override
            public Engine engine() {
                return Engine.INTERPRETER;
            }
        };
    }
}
