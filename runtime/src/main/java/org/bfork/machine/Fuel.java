package org.bfork.machine;

/**
 * The price of work. A unit is about one iteration of the shortest loop, or one command on the stepper. Whatever takes
 * time in proportion to a program or a tape pays by one of these rates, so fuel bounds the time of a slice.
 */
public final class Fuel {
    /** How many bytes of a tape a unit copies, clears or compares in bulk. */
    public static final int BYTES = 64;
    /** How many cells a unit looks at one by one. */
    public static final int CELLS = 8;
    /** How many rows a unit runs in baseline code. */
    public static final int BASELINE_ROWS = 4;

    private static final int OPERATIONS = 16;
    private static final int COMMANDS = 64;

    private Fuel() { }

    /** For optimised operations that run once each. */
    public static int forOperations(int count) {
        return 1 + count / OPERATIONS;
    }

    /** For whatever optimised code these commands have become, if it runs once. */
    public static int forOptimised(int commands) {
        return 1 + commands / COMMANDS;
    }
}
