package org.bfork.scheduler;

import org.bfork.io.SharedInput;
import org.bfork.io.Sink;
import org.bfork.limits.Capacity;
import org.bfork.limits.StepAccount;
import org.bfork.machine.Executor;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/** What a {@link Scheduler} is given to run a program with. */
public record RunContext(Commands commands, Executor executor, StopHandler stops, Capacity capacity,
        StepAccount steps, Rerun rerun, SharedInput input, Sink output, Termination termination) {
    /**
     * Whether speculative work may have to be rolled back, to stop at the very step at which a limit is met; and
     * if so, whether that can be done on a copy without it showing.
     */
    public enum Rerun { NEEDLESS, POSSIBLE, IMPOSSIBLE }

    /** Notes where a thread stands that the run has stopped, once its number is known. */
    public void noteUnfinished(ProgramThread thread) {
        int pc = thread.state().pc;
        if (pc < commands.size()) {
            termination.noteUnfinished(new Whereabouts(pc, thread.number(), commands.at(pc) == Command.INPUT));
        }
    }
}
