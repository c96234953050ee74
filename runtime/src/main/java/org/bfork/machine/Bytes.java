package org.bfork.machine;

/** A stretch of an array that is used up from left to right: input to read, or room to write. */
public final class Bytes {
    private static final byte[] NONE = {};

    public byte[] array = NONE;
    public int position;
    public int limit;

    public boolean hasRemaining() {
        return position < limit;
    }

    public int remaining() {
        return limit - position;
    }

    /** The next value, unsigned. */
    public long take(CellWidth unit) {
        long value = unit.load(array, position);
        position += unit.bytes();
        return value;
    }

    /** Puts the low bits of a value. */
    public void put(CellWidth unit, long value) {
        unit.store(array, position, value);
        position += unit.bytes();
    }

    public void put(byte value) {
        array[position++] = value;
    }

    public void set(byte[] array, int position, int limit) {
        this.array = array;
        this.position = position;
        this.limit = limit;
    }

    public void clear() {
        set(NONE, 0, 0);
    }
}
