package org.bfork.machine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.bfork.model.Dialect;
import org.bfork.model.Format;

/** How unsigned cells lie in a byte array: little-endian, as machine code expects them. */
public enum CellWidth {
    BYTE(0), SHORT(1), INT(2), LONG(3);

    private final int shift;
    private final int unusedBits;
    private final long top;

    CellWidth(int shift) {
        this.shift = shift;
        this.unusedBits = Long.SIZE - (Byte.SIZE << shift);
        this.top = -1L >>> unusedBits;
    }

    public static CellWidth of(Dialect dialect) {
        return switch (dialect.cellBits()) {
            case Byte.SIZE -> BYTE;
            case Short.SIZE -> SHORT;
            case Integer.SIZE -> INT;
            default -> LONG;
        };
    }

    /** How wide the values are that a thread takes from its input buffer. */
    public static CellWidth ofInput(Dialect dialect) {
        return dialect.inputFormat() == Format.BYTES ? BYTE : of(dialect);
    }

    /** How wide those are that it puts in its output buffer. */
    public static CellWidth ofOutput(Dialect dialect) {
        return dialect.outputFormat() == Format.BYTES ? BYTE : of(dialect);
    }

    /** The logarithm of {@link #bytes()}. */
    public int shift() {
        return shift;
    }

    public int bytes() {
        return 1 << shift;
    }

    public int bits() {
        return Byte.SIZE << shift;
    }

    /** The highest value, unsigned, which is also the mask of a cell's bits. */
    public long top() {
        return top;
    }

    /** The value nearest to 0 that is congruent to this one. */
    public long signed(long value) {
        return value << unusedBits >> unusedBits;
    }

    /** How many times {@code step}, which is not 0, can be added to a value before it leaves the range; unsigned. */
    public long stepsThatFit(long value, long step) {
        long room = step > 0 ? top - value : value;
        return step == 1 || step == -1 ? room : Long.divideUnsigned(room, Math.abs(step));
    }

    /** Whether {@code step} can be added to a value so many times, unsigned, and leave it in range. */
    public boolean fits(long value, long step, long times) {
        if (this == LONG) {
            return Long.compareUnsigned(times, stepsThatFit(value, step)) <= 0;
        }
        return ((value + step * times) & ~top) == 0;
    }

    /** The value at which adding a step saturates. */
    public long bound(long step) {
        return step > 0 ? top : 0;
    }

    /** What a wrapping counter must be multiplied by, to give how often an odd step is added until it is 0. */
    public long tripsPerUnit(long step) {
        // Newton's method doubles the bits of the inverse that are right, and an odd number starts with three.
        long inverse = step;
        for (int bits = 3; bits < Long.SIZE; bits *= 2) {
            inverse *= 2 - step * inverse;
        }
        return signed(-inverse);
    }

    public long load(byte[] memory, int address) {
        if (this == BYTE) {
            return memory[address] & 0xFFL;
        }
        if (this == SHORT) {
            return (char) Views.CHARS.get(memory, address);
        }
        return this == INT ? (int) Views.INTS.get(memory, address) & 0xFFFF_FFFFL
                : (long) Views.LONGS.get(memory, address);
    }

    /** Stores the low bits of a value. */
    public void store(byte[] memory, int address, long value) {
        if (this == BYTE) {
            memory[address] = (byte) value;
        } else if (this == SHORT) {
            Views.CHARS.set(memory, address, (char) value);
        } else if (this == INT) {
            Views.INTS.set(memory, address, (int) value);
        } else {
            Views.LONGS.set(memory, address, value);
        }
    }

    /** Adds, and keeps the low bits. */
    public void add(byte[] memory, int address, long amount) {
        store(memory, address, load(memory, address) + amount);
    }

    /** In a class of their own, so that programs with 8-bit cells start without them. */
    private static final class Views {
        static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
        static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
        static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    }
}
