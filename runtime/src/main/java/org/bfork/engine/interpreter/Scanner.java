package org.bfork.engine.interpreter;

import org.bfork.machine.CellWidth;
import org.bfork.machine.Tape;

/** Runs scans. Long ones over bytes that lie close together go eight bytes at a time. */
final class Scanner {
    private static final int SHORT_SCAN = 8;
    private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;
    /** For each stride, the top bits of the bytes in a word that a scan to the right looks at. */
    private static final long[] LANES =
            {0, 0x8080_8080_8080_8080L, 0x0080_0080_0080_0080L, 0x0080_0000_8000_0080L, 0x0000_0080_0000_0080L};

    private Scanner() { }

    /** From a cell without the value: returns the address of one with it, or of the last that is in the window. */
    static int scan(CellWidth width, byte[] tape, int from, int stride, long sought) {
        int end = tape.length - Tape.PADDING;
        int cell = from;
        if (sought == 0 && Math.abs(stride) <= Tape.PADDING) {
            cell = toZero(width, tape, from, stride);
        } else {
            while (cell >= Tape.PADDING && cell < end && width.load(tape, cell) != sought) {
                cell += stride;
            }
        }
        return cell >= Tape.PADDING && cell < end ? cell : cell - stride;
    }

    /** The padding stops it. */
    private static int toZero(CellWidth width, byte[] tape, int from, int stride) {
        int cell = from + stride;
        int far = width == CellWidth.BYTE && Math.abs(stride) < LANES.length ? from + SHORT_SCAN * stride : -1;
        while (width.load(tape, cell) != 0) {
            if (cell == far) {
                return stride > 0 ? rightByWords(tape, cell, stride) : leftByWords(tape, cell, -stride);
            }
            cell += stride;
        }
        return cell;
    }

    private static int rightByWords(byte[] tape, int from, int step) {
        int advance = Long.bitCount(LANES[step]) * step;
        for (int cell = from; ; cell += advance) {
            long found = zeroBytes(CellWidth.LONG.load(tape, cell)) & LANES[step];
            if (found != 0) {
                return cell + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
    }

    private static int leftByWords(byte[] tape, int from, int step) {
        int advance = Long.bitCount(LANES[step]) * step;
        long lanes = Long.reverseBytes(LANES[step]);
        for (int cell = from; ; cell -= advance) {
            long found = zeroBytes(CellWidth.LONG.load(tape, cell - (Long.BYTES - 1))) & lanes;
            if (found != 0) {
                return cell - Long.numberOfLeadingZeros(found) / Byte.SIZE;
            }
        }
    }

    /** Sets the top bit of each byte that is 0. */
    private static long zeroBytes(long word) {
        return ~(((word & LOW_BITS) + LOW_BITS) | word);
    }
}
