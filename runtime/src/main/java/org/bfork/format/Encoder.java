package org.bfork.format;

import java.util.Arrays;
import org.bfork.machine.Bytes;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.jspecify.annotations.Nullable;

/**
 * Turns cell values into the text of an output format other than bytes.
 *
 * <p>No engine knows a format. For a slice, a thread's room to write is {@link #stage staged}: the thread gets only the
 * far end of it, and puts cell values there as it would bytes. Afterwards they are encoded all at once, into the near
 * end. It gets room for just as many values as would fit at their longest. So the text never overtakes the values, and
 * never passes a limit on output: the last few values before one go through {@link #encode(long)}, one at a time.
 */
public final class Encoder {
    private final boolean writesNumbers;
    private final CellWidth unit;
    /** The most bytes that a value takes, as it is or as text. */
    private final int longest;

    private Encoder(Dialect dialect) {
        this.writesNumbers = dialect.outputFormat() == Format.DECIMAL;
        this.unit = CellWidth.ofOutput(dialect);
        this.longest = writesNumbers ? digits(unit.top()) + 1 : Math.max(unit.bytes(), Math.min(unit.bytes() + 1, 4));
    }

    /** It is null if the dialect writes bytes. */
    public static @Nullable Encoder of(Dialect dialect) {
        return dialect.outputFormat() == Format.BYTES ? null : new Encoder(dialect);
    }

    /** The text of one value. */
    public byte[] encode(long value) {
        byte[] text = new byte[longest];
        return Arrays.copyOf(text, put(value, text, 0));
    }

    /** Moves on to the part of some room that is for values. */
    public void stage(Bytes room) {
        room.position = firstValue(room.position, room.limit);
    }

    /** Encodes the values that have been written since the room was staged, when its position was {@code start}. */
    public void encodeStaged(Bytes room, int start) {
        byte[] array = room.array;
        int next = start;
        for (int value = firstValue(start, room.limit); value < room.position; value += unit.bytes()) {
            next = put(unit.load(array, value), array, next);
        }
        room.position = next;
    }

    private int firstValue(int start, int limit) {
        // A limit on output may have fallen behind what is written.
        return start >= limit ? start : limit - (limit - start) / longest * unit.bytes();
    }

    /** Returns the index after the text. */
    private int put(long value, byte[] text, int start) {
        return writesNumbers ? putNumber(value, text, start) : putCharacter(value, text, start);
    }

    private static int putNumber(long value, byte[] text, int start) {
        int end = start + digits(value);
        text[end] = '\n';
        long rest = value;
        for (int i = end - 1; i >= start; i--) {
            long tens = (rest >>> 1) / 5;
            text[i] = (byte) ('0' + rest - 10 * tens);
            rest = tens;
        }
        return end + 1;
    }

    private static int digits(long value) {
        long tens = (value >>> 1) / 5;
        int digits = 1;
        for (long power = 1; digits < 20 && power <= tens; power *= 10) {
            digits++;
        }
        return digits;
    }

    private static int putCharacter(long value, byte[] text, int start) {
        boolean isCharacter = value >= 0 && value <= Character.MAX_CODE_POINT
                && (value < Character.MIN_SURROGATE || value > Character.MAX_SURROGATE);
        int character = isCharacter ? (int) value : Utf8Decoder.REPLACEMENT;
        if (character < 0x80) {
            text[start] = (byte) character;
            return start + 1;
        }
        int length = character < 0x800 ? 2 : character < 0x1_0000 ? 3 : 4;
        for (int i = length - 1; i > 0; i--) {
            text[start + i] = (byte) (0x80 | (character & 0x3F));
            character >>= 6;
        }
        text[start] = (byte) (0xFF00 >> length | character);
        return start + length;
    }
}
