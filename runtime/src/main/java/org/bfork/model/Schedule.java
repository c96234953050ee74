package org.bfork.model;

/** How the threads of a run take turns. */
public enum Schedule {
    /** All cores, with output in pieces that are never mixed. The order of different threads' pieces may vary. */
    PARALLEL,
    /** All cores, with the output, input and errors of a run in which each child ends before its parent goes on. */
    ORDERED,
    /** One command of each thread per round, oldest thread first. */
    LOCKSTEP
}
