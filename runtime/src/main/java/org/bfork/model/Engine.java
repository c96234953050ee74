package org.bfork.model;

/** What executes a program. The choice changes the speed and nothing else. */
public enum Engine {
    /** Interprets first, and compiles what runs long where machine code can be had. */
    AUTO,
    /** Plain Java, on any platform. */
    INTERPRETER,
    /** Machine code from the start. It needs Linux on x86-64, and native access for this module. */
    NATIVE
}
