package org.bfork.scheduler;

import org.bfork.io.SharedInput;
import org.bfork.io.Sink;
import org.bfork.limits.Capacity;
import org.bfork.machine.Executor;
import org.bfork.syntax.Commands;

/** What a {@link Scheduler} is given to run a program with. */
public record RunContext(Commands commands, Executor executor, StopHandler stops, Capacity capacity,
        SharedInput input, Sink output, Termination termination) { }
