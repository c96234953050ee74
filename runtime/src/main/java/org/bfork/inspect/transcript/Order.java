package org.bfork.inspect.transcript;

/** How the bytes that threads have written in turns are sorted out. Under either, a thread's lines are whole. */
public enum Order {
    /** As under the {@code ordered} schedule: all that a child writes comes before its parent goes on. */
    THREADS,
    /** Each line stands where its first byte was written. */
    LINES
}
