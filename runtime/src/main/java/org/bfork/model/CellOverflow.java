package org.bfork.model;

/** What {@code +} does at a cell's top value, and {@code -} at 0. */
public enum CellOverflow {
    /** The cell stays as it is. */
    SATURATE,
    /** The cell rolls over to the other end of its range. */
    WRAP,
    /** The run fails. */
    ERROR
}
