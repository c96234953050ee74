package org.bfork.model;

/** What executes a program. The choice changes the speed and nothing else. */
public enum Engine {
    /** Interprets first, and compiles what runs long: to machine code where that can be had, and else to bytecode. */
    AUTO,
    /** Plain Java, which generates no code. */
    INTERPRETER,
    /** Machine code from the start. It needs Linux on x86-64, and native access for this module. */
    NATIVE,
    /** JVM bytecode from the start, on any platform and with no Java option. */
    BYTECODE
}
