package org.bfork.machine;

import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/**
 * A thread's cells and pointer. Only a window around the cells that have been touched is stored.
 *
 * <p>A wrapped tape is unrolled: its window may start left of cell 0, and is a ring only once it holds every cell.
 * So inside any window, neighbours on the tape are neighbours in memory, and no edge rule applies.
 */
public final class Tape {
    /** Bytes at each end of the window that stay 0: a scan for 0 stops there, and a vector may be read there. */
    public static final int PADDING = 96;

    private static final int FIRST_CELLS = 32;
    private static final int MAX_WINDOW_BYTES = Integer.MAX_VALUE - (1 << 16);

    private final Dialect dialect;
    private final CellWidth width;
    private byte[] memory;
    /** The index of the window's first cell. */
    private long origin;
    private int address;

    public Tape(Dialect dialect) {
        this.dialect = dialect;
        this.width = CellWidth.of(dialect);
        this.memory = new byte[((int) Math.min(FIRST_CELLS, capacity()) << width.shift()) + 2 * PADDING];
        this.address = PADDING;
    }

    Tape(Tape original) {
        this.dialect = original.dialect;
        this.width = original.width;
        this.memory = original.memory.clone();
        this.origin = original.origin;
        this.address = original.address;
    }

    /** The window with its padding. It is another array after the window has grown. */
    public byte[] memory() {
        return memory;
    }

    /** Where the window starts in {@link #memory()}. */
    public int start() {
        return PADDING;
    }

    /** The address after the window. */
    public int end() {
        return memory.length - PADDING;
    }

    /** Where the current cell lies in {@link #memory()}. */
    public int address() {
        return address;
    }

    public void setAddress(int address) {
        this.address = address;
    }

    public long get() {
        return get(0);
    }

    /** The cell at an offset from the pointer, which must be in the window. */
    public long get(int offset) {
        return width.load(memory, address + (offset << width.shift()));
    }

    public void set(long value) {
        set(0, value);
    }

    public void set(int offset, long value) {
        width.store(memory, address + (offset << width.shift()), value);
    }

    /** The index of the current cell, as users count. */
    public long pointer() {
        long index = origin + cellsToTheLeft();
        return dialect.tapeEdge() == TapeEdge.WRAP ? Math.floorMod(index, dialect.tapeSize()) : index;
    }

    /** The value of any cell, by the index that users see; 0 where nothing is stored. */
    public long cell(long index) {
        long place = index - origin;
        if (dialect.tapeEdge() == TapeEdge.WRAP) {
            place = Math.floorMod(place, dialect.tapeSize());
        }
        return place >= 0 && place < cells() ? get((int) place - cellsToTheLeft()) : 0;
    }

    /** Whether the window holds the cells at these offsets from the pointer. */
    public boolean holds(int lowest, int highest) {
        int left = cellsToTheLeft();
        return -lowest <= left && highest < cells() - left;
    }

    /** Moves the pointer within the window. */
    public void shift(int offset) {
        address += offset << width.shift();
    }

    /** Whether these offsets from the pointer can be reached without meeting an edge of the tape. */
    public boolean isClearOfEdges(int lowest, int highest) {
        long left = cellsToTheLeft();
        long first = Math.min(0, left + lowest);
        long end = Math.max(cells(), left + highest + 1);
        return (growsLeft() || first == 0) && end - first <= capacity();
    }

    /** Grows the window to hold these offsets. Returns false if an edge or the budget is in the way. */
    public boolean cover(int lowest, int highest, Budget budget) {
        if (holds(lowest, highest)) {
            return true;
        }
        if (!isClearOfEdges(lowest, highest)) {
            return false;
        }
        long left = Math.max(0, -lowest - cellsToTheLeft());
        long right = Math.max(0, (long) cellsToTheLeft() + highest + 1 - cells());
        // Half of what remains at most, so that one end of a wrapped tape leaves room for the other.
        long spare = Math.min(cells(), (capacity() - cells() - left - right) / 2);
        if (!reserve(left + right, 0, budget)) {
            return false;
        }
        // All that the budget grants is taken first, so that a tape near the limit is not copied again and again.
        long extra = 0;
        for (long more = spare; more > 0 && extra < spare; more /= 2) {
            extra += reserve(more, left + right + extra, budget) ? more : 0;
        }
        grow(left > 0 ? left + extra : 0, left > 0 ? right : right + extra);
        return true;
    }

    /** Moves to the other end of a window that holds the whole ring. */
    void rollOver(int direction) {
        shift(-direction * (cells() - 1));
    }

    /** The cells between the pointer and the end of the window in a direction. */
    int room(int direction) {
        return direction < 0 ? cellsToTheLeft() : cells() - 1 - cellsToTheLeft();
    }

    private boolean reserve(long cells, long cellsReserved, Budget budget) {
        return memory.length + ((cells + cellsReserved) << width.shift()) <= MAX_WINDOW_BYTES
                && budget.reserve(cells << width.shift());
    }

    private void grow(long left, long right) {
        long added = (left + right) << width.shift();
        int leftBytes = (int) left << width.shift();
        byte[] grown = new byte[memory.length + (int) added];
        System.arraycopy(memory, PADDING, grown, PADDING + leftBytes, memory.length - 2 * PADDING);
        memory = grown;
        address += leftBytes;
        origin -= left;
    }

    private boolean growsLeft() {
        return dialect.tapeEdge() == TapeEdge.GROW || dialect.tapeEdge() == TapeEdge.WRAP;
    }

    private long capacity() {
        return dialect.tapeEdge() == TapeEdge.GROW ? Long.MAX_VALUE : dialect.tapeSize();
    }

    private int cells() {
        return (memory.length - 2 * PADDING) >> width.shift();
    }

    private int cellsToTheLeft() {
        return (address - PADDING) >> width.shift();
    }
}
