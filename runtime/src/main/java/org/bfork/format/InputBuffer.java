package org.bfork.format;

import java.util.Arrays;
import org.bfork.format.ReadResult.Nothing;
import org.bfork.format.ReadResult.Rejection;
import org.bfork.format.ReadResult.Value;
import org.bfork.machine.Bytes;
import org.bfork.machine.CellWidth;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * The input that has arrived and that no {@code ,} has taken. One Java thread uses it at a time.
 *
 * <p>No engine knows a format. Text is decoded ahead, thousands of values at a time, into {@link #values()}, where
 * compiled code reads them as it does bytes: {@code 1 258} becomes {@code 01 00 02 01} for cells of 16 bits. A word
 * that cannot be read is kept until the values before it are taken, so that it fails the {@code ,} that comes to it.
 */
public final class InputBuffer {
    /** The most text to add at once, which bounds the time of a {@link #poll()}. */
    public static final int BLOCK_BYTES = 64 * 1024;

    private static final int MOST_VALUES = 8 * 1024;
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    /** Bytes need none. */
    private final @Nullable Decoder decoder;
    private final CellWidth unit;
    private final Bytes text = new Bytes();
    private final Bytes values = new Bytes();
    private boolean isAtStart = true;
    private boolean needsText = true;
    private boolean hasEnded;
    private @Nullable Rejection rejection;

    public InputBuffer(Dialect dialect) {
        this.unit = CellWidth.ofInput(dialect);
        this.decoder = switch (dialect.inputFormat()) {
            case BYTES -> null;
            case UTF8 -> new Utf8Decoder(unit);
            case DECIMAL -> new NumberDecoder(unit);
        };
    }

    /** A copy that shares no array. */
    public InputBuffer(InputBuffer original) {
        this.unit = original.unit;
        this.decoder = original.decoder;
        this.isAtStart = original.isAtStart;
        this.needsText = original.needsText;
        this.hasEnded = original.hasEnded;
        this.rejection = original.rejection;
        copy(original.text, text);
        copy(original.values, values);
    }

    /** The values at hand. A thread may take them by itself, but must be done with them before the next poll. */
    public Bytes values() {
        return values;
    }

    /** Whether the end of input comes right after those. */
    public boolean endsAfterValues() {
        return hasEnded && !text.hasRemaining();
    }

    /** Takes the next value. At a rejection it stays. After {@link Nothing#NOT_YET}, it holds no lent array. */
    public ReadResult poll() {
        if (!values.hasRemaining() && decoder != null && rejection == null && !needsText) {
            decode(decoder);
        }
        if (values.hasRemaining()) {
            return Value.of(values.take(unit));
        }
        return rejection != null ? rejection : hasEnded ? Nothing.END : Nothing.NOT_YET;
    }

    /** Takes more text once a poll has asked for it. The array is lent until a poll asks again. */
    public void add(byte[] block, int from, int to) {
        needsText = false;
        if (decoder == null) {
            values.set(block, from, to);
        } else if (text.hasRemaining()) {
            int kept = text.remaining();
            byte[] joined = Arrays.copyOfRange(text.array, text.position, text.limit + to - from);
            System.arraycopy(block, from, joined, kept, to - from);
            text.set(joined, 0, joined.length);
        } else {
            text.set(block, from, to);
        }
    }

    /** No text follows. */
    public void end() {
        hasEnded = true;
        needsText = false;
    }

    /** Takes the end back, for input that a user may type on. */
    public void reopen() {
        hasEnded = false;
    }

    /** If a poll has come to a rejection, drops it with all the text that has arrived. Returns how many bytes. */
    public int dropRejected() {
        if (rejection == null || values.hasRemaining()) {
            return 0;
        }
        int dropped = text.remaining();
        text.clear();
        rejection = null;
        return dropped;
    }

    private void decode(Decoder format) {
        if (!isAtStart || skipMark()) {
            int room = Math.min(text.remaining(), MOST_VALUES) << unit.shift();
            values.set(values.array.length < room ? new byte[room] : values.array, 0, room);
            rejection = format.decode(text, hasEnded, values);
            values.set(values.array, 0, values.position);
        }
        if (!values.hasRemaining()) {
            needsText = true;
            copy(text, text);
        }
    }

    /** Returns false while the text may be the first bytes of a byte-order mark. */
    private boolean skipMark() {
        int length = Math.min(text.remaining(), BYTE_ORDER_MARK.length);
        boolean matches = Arrays.equals(text.array, text.position, text.position + length, BYTE_ORDER_MARK, 0, length);
        if (matches && length == BYTE_ORDER_MARK.length) {
            text.position += length;
        } else if (matches && !hasEnded) {
            return false;
        }
        isAtStart = false;
        return true;
    }

    private static void copy(Bytes from, Bytes to) {
        to.set(Arrays.copyOfRange(from.array, from.position, from.limit), 0, from.remaining());
    }
}
