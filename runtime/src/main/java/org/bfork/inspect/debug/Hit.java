package org.bfork.inspect.debug;

/** What a thread did to stop the debugged program. */
public sealed interface Hit {
    /** It came to a breakpoint. */
    record AtBreakpoint(long thread, Trap.Breakpoint breakpoint) implements Hit { }

    /** It came to the {@code #} at this offset in the text. */
    record AtMark(long thread, int offset) implements Hit { }

    /** It changed a watched cell, with the command at this offset in the text. The values are unsigned. */
    record CellChanged(long thread, Trap.Watch watch, int offset, long before, long after) implements Hit { }

    /** A fork that the move was looking for. The thread is the parent, unless the move has named the child. */
    record Forked(long thread, long parent, long child, String childPath) implements Hit { }

    /** It wrote this unsigned value, and the move was looking for output. */
    record Wrote(long thread, String path, long value) implements Hit { }

    /** It ended, and the move was looking for that. */
    record Ended(long thread, String path) implements Hit { }

    long thread();
}
