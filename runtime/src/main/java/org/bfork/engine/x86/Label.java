package org.bfork.engine.x86;

/** A place in the code, which jumps may name before it is known. */
final class Label {
    /** Negative until the label is bound. */
    int position = -1;
    /** The last of the jumps that wait for the position, each of which holds the one before it; 0 ends the chain. */
    int lastUse;
}
