package org.bfork.inspect.debug;

import java.util.List;
import org.bfork.model.RunException;

/** Why the debugger has control again. */
public sealed interface Halt {
    /** It has gone as far as it was asked to, or the program has ended. */
    record Arrived() implements Halt { }

    /** Threads ran into traps in the last round. */
    record Trapped(List<Hit> hits) implements Halt { }

    /** An error, a limit or an interrupt. The command in question has not run. */
    record Failed(RunException cause) implements Halt { }
}
