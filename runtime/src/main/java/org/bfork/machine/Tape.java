package org.bfork.machine;

import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/**
 * A thread's cells and pointer. The thread may touch a window of them, which is what a {@link MemoryBudget} counts.
 * The window lies in an array of at most about twice its size, and all of that array is 0 outside it.
 *
 * <p>What a tape <em>needs</em> is the span of its first cells, its pointer and its cells that are not 0, which no
 * engine can change. A window may be wider, but it is trimmed to that before a thread is refused a cell.
 *
 * <p>A wrapped tape is unrolled: its window may start left of cell 0, and is a ring only once it needs every cell.
 * So inside any window, neighbours on the tape are neighbours in memory, and no edge rule applies.
 */
public final class Tape {
    /** Bytes at each end of the array that no window takes: a scan for 0 stops there, and a vector may be read. */
    public static final int PADDING = 96;

    private static final int FIRST_CELLS = 32;
    private static final int MAX_WINDOW_BYTES = Integer.MAX_VALUE - (1 << 16);
    /** Enough that code seldom has to leave for more, and little enough to give back in a moment. */
    private static final int MAX_SPARE_BYTES = 1 << 16;
    /** From this size on, memory counts for more than the time that it takes to move. */
    private static final int LARGE_BYTES = 16 << 20;
    private static final int MIDDLE_ADDRESS = 1 << 30;
    private static final int ROOM_IN_COPY = 64;
    private static final byte[] NO_CELLS = {};

    private final Dialect dialect;
    private final CellWidth width;
    private byte[] memory;
    /** These four are addresses in the array: of the window's two ends, of cell 0, and of the current cell. */
    private int start;
    private int end;
    private int origin;
    private int address;
    private int moves;

    public Tape(Dialect dialect) {
        this.dialect = dialect;
        this.width = CellWidth.of(dialect);
        this.memory = new byte[firstBytes() + 2 * PADDING];
        this.start = PADDING;
        this.end = PADDING + firstBytes();
        this.origin = PADDING;
        this.address = PADDING;
    }

    /** Keeps a little of the room around the window, since a child's first act is to move. */
    Tape(Tape original) {
        this.dialect = original.dialect;
        this.width = original.width;
        int from = original.start - PADDING - Math.min(original.roomBefore(), ROOM_IN_COPY);
        int to = original.end + PADDING + Math.min(original.roomAfter(), ROOM_IN_COPY);
        this.memory = TapeArrays.copy(original.memory, from, to);
        this.start = original.start - from;
        this.end = original.end - from;
        this.origin = original.origin - from;
        this.address = original.address - from;
    }

    /** Whether a scan with a stride of so many bytes needs no check of the window until it has stopped. */
    public static boolean stopsInPadding(int stride, long sought) {
        return sought == 0 && Math.abs(stride) <= PADDING;
    }

    /** The array. It may be another after the window has changed. */
    public byte[] memory() {
        return memory;
    }

    /** Where the window starts in {@link #memory()}. */
    public int start() {
        return start;
    }

    /** The address after the window. */
    public int end() {
        return end;
    }

    /** The size of the window. */
    public int bytes() {
        return end - start;
    }

    /** Whether the window is as large as an array lets it be. */
    public boolean isLargest() {
        return bytes() > MAX_WINDOW_BYTES - width.bytes();
    }

    /** Where the current cell lies in {@link #memory()}. */
    public int address() {
        return address;
    }

    /** The same for the base pointer of optimised code, which may lie before the array, or beyond the largest int. */
    public long baseAddress() {
        return (long) (address - MIDDLE_ADDRESS) + MIDDLE_ADDRESS;
    }

    public void setAddress(int address) {
        this.address = address;
    }

    public long get() {
        return get(0);
    }

    /** The cell at an offset from the pointer, which must be in the window. */
    public long get(int offset) {
        return width.load(memory, addressAt(offset));
    }

    public void set(long value) {
        set(0, value);
    }

    public void set(int offset, long value) {
        width.store(memory, addressAt(offset), value);
    }

    void store(int cellAddress, long value) {
        width.store(memory, cellAddress, value);
    }

    /** The index of the current cell, as users count. */
    public long pointer() {
        long index = ((long) address - origin) >> width.shift();
        return isRing() ? Math.floorMod(index, dialect.tapeSize()) : index;
    }

    /** The value of any cell, by the index that users see; 0 where nothing is stored. */
    public long cell(long index) {
        int found = addressOf(index);
        return found < 0 ? 0 : width.load(memory, found);
    }

    /** The index of the window's first cell. On a ring it may be negative, and counts back from the last. */
    long firstIndex() {
        return ((long) start - origin) >> width.shift();
    }

    /** Counted likewise: the first cell of the window from this one on that is not 0, or else the one after it. */
    long nonzeroFrom(long index) {
        int from = start + ((int) (index - firstIndex()) << width.shift());
        return index + (Zeros.from(memory, from, end) >> width.shift());
    }

    /** Where the cell with an index that users see lies, or -1 if it is outside the window. */
    int addressOf(long index) {
        long place = isRing() ? Math.floorMod(index - firstIndex(), dialect.tapeSize()) : index - firstIndex();
        return place >= 0 && place < cells() ? start + ((int) place << width.shift()) : -1;
    }

    /** The way from the pointer to such a cell: within the window if that holds it, and else the shortest. */
    long offsetOf(long index) {
        int found = addressOf(index);
        if (found >= 0) {
            return ((long) found - address) >> width.shift();
        }
        long offset = index - pointer();
        long otherWay = offset - Long.signum(offset) * dialect.tapeSize();
        return isRing() && Math.abs(otherWay) < Math.abs(offset) ? otherWay : offset;
    }

    public int addressAt(int offset) {
        return address + (offset << width.shift());
    }

    /** Whether the window holds the cells at these offsets from the pointer. */
    public boolean holds(int lowest, int highest) {
        return -lowest <= room(-1) && highest <= room(1);
    }

    /** Moves the pointer within the window. */
    public void shift(int offset) {
        address += offset << width.shift();
    }

    /** Whether the window could hold these offsets from the pointer without meeting an edge of the tape. */
    boolean isClearOfEdges(int lowest, int highest) {
        long left = missing(-1, lowest);
        return (left == 0 || isRing() || dialect.tapeEdge() == TapeEdge.GROW)
                && cells() + left + missing(1, highest) <= capacity();
    }

    /**
     * Widens the window to hold these offsets, and by some spare cells if asked to. Returns false if an edge or the
     * budget is in the way.
     */
    boolean cover(int lowest, int highest, boolean withSpare, MemoryBudget budget) {
        long left = missing(-1, lowest) << width.shift();
        long right = missing(1, highest) << width.shift();
        if (!isClearOfEdges(lowest, highest) || bytes() + left + right > MAX_WINDOW_BYTES
                || !budget.reserve(left + right)) {
            return false;
        }
        // Half of what remains at most, so that one end of the tape leaves some for the other.
        long remaining = Math.min(budget.available(), largestBytes() - bytes() - left - right);
        if (left > roomBefore() || right > roomAfter()) {
            long needed = bytes() + left + right;
            long more = needed < LARGE_BYTES ? needed : needed / 2;
            // A last move for a few more cells would need twice the limit at once.
            more = remaining < more + (needed + more) / 2 ? remaining : more;
            try {
                makeRoom((int) left, (int) right, (int) more);
            } catch (OutOfMemoryError e) {
                // A debugger tries again.
                budget.release(left + right);
                throw e;
            }
        }
        start -= (int) left;
        end += (int) right;
        if (withSpare) {
            addSpare(left > 0, (int) Math.min(Math.min(bytes(), MAX_SPARE_BYTES), remaining / 2), budget);
        }
        return true;
    }

    /** Narrows the window to what the tape needs. */
    void trim(MemoryBudget budget) {
        int before = bytes();
        if (before == firstBytes()) {
            return;
        }
        start += whole(Zeros.from(memory, start, Math.min(origin, address)));
        end -= whole(Zeros.before(memory, end, Math.max(origin + firstBytes(), address + width.bytes())));
        budget.release(before - bytes());
        if (roomBefore() + roomAfter() - 2 * ROOM_IN_COPY > bytes()) {
            relocate(Math.min(roomBefore(), bytes() / 2), Math.min(roomAfter(), bytes() / 2));
        }
    }

    /** A count that changes whenever the tape moves to another array. */
    int moves() {
        return moves;
    }

    /** The address at which a move ends that runs into an edge of a clamped tape, or round a whole ring. */
    public int acrossEdge(int from, int distance) {
        if (isRing()) {
            return start + Math.floorMod(from - start + ((long) distance << width.shift()), bytes());
        }
        return distance < 0 ? start : end - width.bytes();
    }

    /** Whether the window holds every cell of the tape. */
    boolean isWhole() {
        return cells() == capacity();
    }

    /** The cells between the pointer and the end of the window in a direction. */
    int room(int direction) {
        return (direction < 0 ? address - start : end - width.bytes() - address) >> width.shift();
    }

    boolean isRing() {
        return dialect.tapeEdge() == TapeEdge.WRAP;
    }

    /** How many cells the window lacks in a direction, to hold an offset. */
    private long missing(int direction, int offset) {
        return Math.max(0, (long) direction * offset - room(direction));
    }

    private void addSpare(boolean atStart, int wanted, MemoryBudget budget) {
        int spare = whole(Math.min(wanted, atStart ? roomBefore() : roomAfter()));
        if (budget.reserve(spare)) {
            start -= atStart ? spare : 0;
            end += atStart ? 0 : spare;
        }
    }

    /** Moves to an array with so many bytes at each end, and more at the end that is growing. */
    private void makeRoom(int left, int right, int more) {
        if (left > roomBefore()) {
            int kept = Math.clamp(roomAfter() - right, 0, more / 2);
            relocate(left + more - kept, right + kept);
        } else {
            int kept = Math.min(roomBefore() - left, more / 2);
            relocate(left + kept, right + more - kept);
        }
    }

    private void relocate(int before, int after) {
        // Cells stay aligned, as machine code is faster for it.
        int distance = PADDING + whole(before) - start;
        int length = end + distance + after + PADDING;
        SparseCopy sparse = length < LARGE_BYTES ? null : SparseCopy.of(memory, start, end);
        if (sparse == null) {
            byte[] moved = TapeArrays.allocate(length);
            System.arraycopy(memory, start, moved, start + distance, bytes());
            memory = moved;
        } else {
            replaceMemory(length, sparse, start + distance);
        }
        moves++;
        start += distance;
        end += distance;
        origin += distance;
        address += distance;
    }

    /** Lets go of the array first, so that the collector can give its place to the new one. */
    private void replaceMemory(int length, SparseCopy window, int newStart) {
        int oldLength = memory.length;
        memory = NO_CELLS;
        try {
            memory = TapeArrays.allocate(length);
        } catch (OutOfMemoryError e) {
            // A debugger goes on to show the tape.
            memory = new byte[oldLength];
            window.restore(memory, start);
            throw e;
        }
        window.restore(memory, newStart);
    }

    /** So many bytes, less any part of a cell. */
    private int whole(int bytes) {
        return bytes & -width.bytes();
    }

    private int roomBefore() {
        return start - PADDING;
    }

    private int roomAfter() {
        return memory.length - PADDING - end;
    }

    private long capacity() {
        return dialect.tapeEdge() == TapeEdge.GROW ? Long.MAX_VALUE : dialect.tapeSize();
    }

    private long largestBytes() {
        return Math.min(capacity(), MAX_WINDOW_BYTES >> width.shift()) << width.shift();
    }

    private int firstBytes() {
        return (int) Math.min(FIRST_CELLS, capacity()) << width.shift();
    }

    int cells() {
        return bytes() >> width.shift();
    }
}
