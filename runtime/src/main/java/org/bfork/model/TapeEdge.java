package org.bfork.model;

/** What {@code <} does at the first cell, and {@code >} at the last. */
public enum TapeEdge {
    /** The pointer stays where it is. */
    CLAMP,
    /** The pointer rolls over to the other end of the tape. */
    WRAP,
    /** The run fails. */
    ERROR,
    /** The tape grows at that end. */
    GROW
}
