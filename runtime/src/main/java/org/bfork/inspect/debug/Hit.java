package org.bfork.inspect.debug;

/** What a thread did to stop the debugged program. */
public sealed interface Hit {
    /** It came to a breakpoint. */
    record AtBreakpoint(long thread, Trap.Breakpoint breakpoint) implements Hit { }

    /** It came to the {@code #} at this offset in the text. */
    record AtMark(long thread, int offset) implements Hit { }

    /** It changed a watched cell, with the command at this offset in the text. The values are unsigned. */
    record CellChanged(long thread, Trap.Watch watch, int offset, long before, long after) implements Hit { }

    long thread();
}
