package org.bfork.engine.interpreter;

import org.jspecify.annotations.Nullable;

/**
 * One step of the interpreter: a guard, a piece of work, a move and a test, in that order and each optional. So a
 * dispatch does several operations, and the JVM reads fields where an array of instructions would need bound checks.
 * Cells and distances are in bytes. A node changes only while it is being built.
 */
final class Node {
    static final int NOTHING = 0;
    /** {@code cell += constant}. */
    static final int ADD = 1;
    /** {@code cell = constant}. */
    static final int SET = 2;
    /** {@code cell += constant; source += factor}. */
    static final int ADD_TWO = 3;
    /** {@code cell += factor * source}. */
    static final int ADD_MULTIPLE = 4;
    /** {@code cell += factor * source; source = constant}. */
    static final int TRANSFER = 5;
    /** {@code cell = constant + factor * source + otherFactor * other}. */
    static final int LINEAR = 6;
    /** Moves by {@code source} until {@code cell} holds {@code constant}, and pays by any {@code detail}. */
    static final int SCAN = 7;
    /** Runs the {@code detail}, a {@link Sweep} on {@code cell}. */
    static final int SWEEP = 8;
    /** {@code cell += factor}, where cells do not wrap. */
    static final int BOUNDED_ADD = 9;
    /** {@code cell += factor * source}, where cells do not wrap. */
    static final int BOUNDED_ADD_MULTIPLE = 10;
    /** Sets {@code cell} to the {@code detail}, a polynomial. */
    static final int EVALUATE = 11;
    /** Runs the {@code detail}, the macros of a skip, unless skips keep failing. */
    static final int SKIP = 12;
    static final int OUTPUT = 13;
    static final int INPUT = 14;
    static final int EXIT = 15;
    /** Leaves unless {@code cell} holds {@code constant}. */
    static final int GUARD_EQUAL = 16;
    /** Leaves if it does. */
    static final int GUARD_UNEQUAL = 17;
    /** Goes to the node of the {@code detail}, an array, whose index is {@code cell - constant}, if there is one. */
    static final int SWITCH = 18;
    /** Takes {@code constant + factor * source} steps, or leaves. */
    static final int COUNT = 19;
    /** Runs the {@code detail}, which is macros, and leaves if they fail. */
    static final int LOWERED = 20;
    /** Moves by {@code source} cells, across an edge if {@code cell} meets one. */
    static final int BOUNDED_MOVE = 21;

    /** Whether to leave if the fuel is gone, or one of two cells is outside the window; each has a side exit. */
    boolean guards;
    int lowest;
    int highest;
    int fuelExit;
    int guardExit;

    int work = NOTHING;
    int cell;
    int source;
    int other;
    long constant;
    long factor;
    long otherFactor;
    @Nullable Object detail;
    /** Where to leave if the work cannot be done. */
    int sideExit;

    int move;

    /** Whether to go to {@code unlessZero}, at the cost of {@code fuel}, if {@code tested} is not 0. */
    boolean tests;
    int tested;
    int fuel;
    Node unlessZero = this;
    Node next = this;

    /** A thread that comes in here skips the guard, so no later guard may join this node. */
    boolean isEntry;

    boolean isEmpty() {
        return !isEntry && !guards && work == NOTHING && move == 0;
    }
}
