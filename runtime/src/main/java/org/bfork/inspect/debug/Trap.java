package org.bfork.inspect.debug;

import java.util.Optional;
import java.util.OptionalLong;

/** Something that stops a debugged program. */
public sealed interface Trap {
    /** Stops when a thread comes to the command at this offset in the text, and any condition holds. */
    record Breakpoint(int number, int offset, Optional<ThreadName> thread, Optional<Condition> condition)
            implements Trap {
        public Breakpoint at(int otherOffset) {
            return new Breakpoint(number, otherOffset, thread, condition);
        }
    }

    /** Stops when a cell changes to the given value, or else to any. */
    record Watch(int number, long cell, Optional<ThreadName> thread, OptionalLong value) implements Trap { }

    /** Compares the given cell with a value, or else the one under the pointer. */
    record Condition(OptionalLong cell, Comparison comparison, long value) { }

    /** Traps count from 1 in the order in which they were set. */
    int number();

    /** The one thread that it stops, or else it stops any. */
    Optional<ThreadName> thread();
}
