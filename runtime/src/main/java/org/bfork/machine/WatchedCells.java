package org.bfork.machine;

/** Marks some cells in an array that is laid out like a tape's, so that code finds a cell's mark at its address. */
public final class WatchedCells {
    private final long[] cells;
    private byte[] marks = {};
    private int[] marked = {};

    /** By the indexes that users see. */
    public WatchedCells(long... cells) {
        this.cells = cells.clone();
    }

    /** Whether the window holds a watched cell at this offset from the pointer. */
    public boolean includes(Tape tape, int offset) {
        for (long cell : cells) {
            if (tape.addressOf(cell) == tape.addressAt(offset)) {
                return true;
            }
        }
        return false;
    }

    /** An array that is not 0 at the addresses of the watched cells, until the tape's window changes. */
    public byte[] marksFor(Tape tape) {
        if (marks.length < tape.end()) {
            marks = new byte[tape.memory().length];
            marked = new int[cells.length];
        }
        // No window holds address 0, so that can take the marks of the cells outside it.
        for (int address : marked) {
            marks[address] = 0;
        }
        for (int i = 0; i < cells.length; i++) {
            marked[i] = Math.max(0, tape.addressOf(cells[i]));
            marks[marked[i]] = 1;
        }
        return marks;
    }
}
