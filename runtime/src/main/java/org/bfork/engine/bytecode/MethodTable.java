package org.bfork.engine.bytecode;

/** What each generated class is: some methods with consecutive indexes, and a way to call them by index. */
interface MethodTable {
    /** Keeps {@link #call} small enough to be compiled. A class has the first indexes of so many, or all. */
    int SIZE = 128;

    int call(int method, Frame frame, byte[] tape, int base, int resumePoint);
}
