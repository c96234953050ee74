package org.bfork.inspect.outline;

import java.util.Arrays;
import java.util.Optional;
import org.bfork.machine.CellWidth;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.TapeEdge;

/**
 * Stands for all the threads that come to one command with the pointer on one cell. Of each cell it knows whether that
 * may be 0, may be 1, and may be more. That is enough to tell which side of a fork enters a loop, and to follow a flag.
 */
final class AbstractThread {
    /** The sides of their last fork that the threads may have taken, as bits. */
    static final int PARENT = 1;
    static final int CHILD = 2;
    private static final int UNFORKED = 4;

    /** The values that a cell may have, as bits. */
    private static final byte ZERO = 1;
    private static final byte ONE = 2;
    private static final byte MORE = 4;
    private static final byte ANY = ZERO | ONE | MORE;
    /** Cells before cell 0 and from this one on may have any value, which bounds the cost of a copy. */
    private static final int CELLS_FOLLOWED = 1024;

    private final Dialect dialect;
    private long pointer;
    private int sides = UNFORKED;
    /** The cells that follow these are 0. */
    private byte[] cells = {};

    /** A program's first thread, at its start. */
    AbstractThread(Dialect dialect) {
        this.dialect = dialect;
    }

    AbstractThread copy() {
        AbstractThread copy = new AbstractThread(dialect);
        copy.pointer = pointer;
        copy.sides = sides;
        copy.cells = cells.clone();
        return copy;
    }

    long pointer() {
        return pointer;
    }

    int sides() {
        return sides;
    }

    /** What it takes to copy or join it, in bytes. */
    int size() {
        return cells.length;
    }

    /** Returns false if that fails the run. */
    boolean move(long distance) {
        long target = pointer + distance;
        pointer = switch (dialect.tapeEdge()) {
            case GROW -> target;
            case WRAP -> Math.floorMod(target, dialect.tapeSize());
            case CLAMP, ERROR -> Math.clamp(target, 0, dialect.tapeSize() - 1);
        };
        return pointer == target || dialect.tapeEdge() != TapeEdge.ERROR;
    }

    void add(int amount) {
        int value = get();
        long top = CellWidth.of(dialect).top();
        // Values are taken as far from 0 and 1 as the widest cells let them be, so no sum overflows a long.
        long most = top < 0 ? Long.MAX_VALUE / 2 : top;
        set(((value & ZERO) != 0 ? sums(amount, amount, most) : 0)
                | ((value & ONE) != 0 ? sums(1L + amount, 1L + amount, most) : 0)
                | ((value & MORE) != 0 ? sums(2L + amount, most + amount, most) : 0));
    }

    void read() {
        set(ANY);
    }

    /** Becomes the parent, and returns the child unless its move fails the run. */
    Optional<AbstractThread> fork() {
        AbstractThread child = copy();
        set(ZERO);
        sides = PARENT;
        child.sides = CHILD;
        if (!child.move(1)) {
            return Optional.empty();
        }
        child.set(ONE);
        return Optional.of(child);
    }

    /** Those of the threads whose current cell is 0, or else those whose cell is not. */
    Optional<AbstractThread> where(boolean isZero) {
        int values = get() & (isZero ? ZERO : ONE | MORE);
        if (values == 0) {
            return Optional.empty();
        }
        AbstractThread some = copy();
        some.set(values);
        return Optional.of(some);
    }

    /** Stands for other threads on the same cell too. Returns whether that is news. */
    boolean join(AbstractThread other) {
        cover(other.cells.length);
        int news = other.sides & ~sides;
        sides |= other.sides;
        for (int i = 0; i < cells.length; i++) {
            byte theirs = i < other.cells.length ? other.cells[i] : ZERO;
            news |= theirs & ~cells[i];
            cells[i] |= theirs;
        }
        return news != 0;
    }

    /** What a cell may hold after a sum that lies in a range, before the rule for overflow. */
    private int sums(long low, long high, long top) {
        if (dialect.cellOverflow() == CellOverflow.WRAP && (low < 0 || high > top)) {
            return low == high ? classify(Math.floorMod(low, top + 1)) : ANY;
        }
        return classify(Math.max(0, low)) | classify(Math.max(0, high)) | (low < 1 && high > 1 ? ONE : 0);
    }

    private static int classify(long value) {
        return value == 0 ? ZERO : value == 1 ? ONE : MORE;
    }

    private int get() {
        return !isFollowed() ? ANY : pointer < cells.length ? cells[(int) pointer] : ZERO;
    }

    private void set(int values) {
        if (isFollowed()) {
            cover((int) pointer + 1);
            cells[(int) pointer] = (byte) values;
        }
    }

    private boolean isFollowed() {
        return pointer >= 0 && pointer < CELLS_FOLLOWED;
    }

    private void cover(int length) {
        int before = cells.length;
        if (length > before) {
            cells = Arrays.copyOf(cells, length);
            Arrays.fill(cells, before, length, ZERO);
        }
    }
}
