package org.bfork.ir;

import java.util.List;

/**
 * Hears what an {@link Op} does, in the order in which it happens. An analysis overrides the methods that concern it,
 * and never asks which operation it has before it. So a new operation is right in every analysis once its
 * {@link Op#declare} is.
 *
 * <p>For example, {@code [1] += [0]; [0] = 0} declares {@code reads(0) reads(1) writes(1) sets(0, 0)}. The operations
 * inside a loop or a branch declare their own effects.
 */
public interface Effects {
    default void reads(int cell) { }

    /** The cell may change. */
    default void writes(int cell) { }

    /** The cell gets a constant. */
    default void sets(int cell, long value) {
        writes(cell);
    }

    /** The code goes on only if the cell holds this value. */
    default void finds(int cell, long value) { }

    /** Other code runs meanwhile, and may change any cell. */
    default void writesAnyCell() { }

    /** The code goes on only if the window holds these cells. */
    default void checksWindow(CellRange cells) { }

    default void movesBy(int distance) { }

    /**
     * The base pointer moves by an unknown distance, and the cell is in the window afterwards.
     *
     * @param direction positive for right, negative for left, and 0 if it may be either
     */
    default void movesUnknown(int cell, int direction) { }

    /** The operation may jump back, so its time is not bounded by its size. */
    default void loops() { }

    default void mayExit(SideExit sideExit) { }

    /** The next operation is reached only through its own entry. */
    default void alwaysExits() { }

    /** A thread may come in here. */
    default void entersAt(OsrEntry entry) { }

    default void assigns(List<Assign> assigns) {
        for (int i = 0; i < assigns.size(); i++) {
            Assign assign = assigns.get(i);
            if (assign.value().isConstant()) {
                sets(assign.offset(), assign.value().constant());
            } else {
                reads(assign.value());
                writes(assign.offset());
            }
        }
    }

    default void reads(Polynomial value) {
        for (int cell : value.cells()) {
            reads(cell);
        }
    }
}
