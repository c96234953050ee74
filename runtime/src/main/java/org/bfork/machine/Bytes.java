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

    /** The next byte, unsigned. */
    public int take() {
        return array[position++] & 0xFF;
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
