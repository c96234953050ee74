package org.bfork.scheduler;

import org.bfork.machine.ThreadState;

/** A thread of the Brainfork program, as every schedule knows it. */
public interface ProgramThread {
    ThreadState state();

    ThreadObserver observer();

    /** The number in messages. Under a schedule with turns, it is known once the thread's turn has come. */
    long number();
}
