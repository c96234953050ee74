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
        StepAccount steps, StepLimit stepLimit, SharedInput input, Sink output, Termination termination) {
    /** Whether there is a limit on steps, and if so, whether a thread may be run again on a copy without it showing. */
    public enum StepLimit { NONE, REPEATABLE, UNREPEATABLE }

    /** Notes where a thread stands that the run has stopped, once its number is known. */
    public void noteUnfinished(ProgramThread thread) {
        int pc = thread.state().pc;
        if (pc < commands.size()) {
            termination.noteUnfinished(new Whereabouts(pc, thread.number(), commands.at(pc) == Command.INPUT));
        }
    }
}
