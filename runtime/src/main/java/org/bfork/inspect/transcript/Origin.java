package org.bfork.inspect.transcript;

/**
 * Where a character comes from.
 *
 * @param thread the one that wrote or read it
 * @param index that of its last byte in the output, counted from 0
 */
record Origin(long thread, long index) {
    /** The index of what was typed. */
    static final long NO_INDEX = -1;
}
