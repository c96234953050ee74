package org.bfork.inspect.debug;

import java.util.OptionalLong;

/** Something that stops a debugged program. */
public sealed interface Trap {
    /** Stops when a thread comes to the command at this offset in the text. */
    record Breakpoint(int number, int offset) implements Trap { }

    /** Stops when a cell changes in the given thread, or else in any; to the given value, or else to any. */
    record Watch(int number, long cell, OptionalLong thread, OptionalLong value) implements Trap { }

    /** Traps count from 1 in the order in which they were set. */
    int number();
}
