package org.bfork.engine.interpreter;

import org.bfork.machine.CellWidth;

/** Runs scans. Long ones over bytes that lie close together go eight bytes at a time. */
final class Scanner {
    private static final int SHORT_SCAN = 8;
    private static final long LOW_BITS = 0x7F7F_7F7F_7F7F_7F7FL;
    /** For each stride, the top bits of the bytes in a word that a scan to the right looks at. */
    private static final long[] LANES =
            {0, 0x8080_8080_8080_8080L, 0x0080_0080_0080_0080L, 0x0080_0000_8000_0080L, 0x0000_0080_0000_0080L};

    private Scanner() { }

    /**
     * From a cell without the value: returns the address of one with it, or of the last that is not past a bound.
     * The bound lies in the window.
     */
    static int scan(CellWidth width, byte[] tape, int from, int stride, long sought, int bound) {
        boolean byWords = sought == 0 && width == CellWidth.BYTE && Math.abs(stride) < LANES.length;
        int far = byWords ? from + SHORT_SCAN * stride : -1;
        int cell = from;
        while (stride > 0 ? stride <= bound - cell : stride >= bound - cell) {
            cell += stride;
            if (width.load(tape, cell) == sought) {
                break;
            }
            if (cell == far) {
                cell = stride > 0 ? rightByWords(tape, cell, stride, bound) : leftByWords(tape, cell, -stride, bound);
            }
        }
        return cell;
    }

    /** Passes over whole words without a 0, and returns the last cell that it has looked at. */
    private static int rightByWords(byte[] tape, int from, int step, int bound) {
        int advance = Long.bitCount(LANES[step]) * step;
        int cell = from;
        while (advance <= bound - cell && (zeroBytes(CellWidth.LONG.load(tape, cell + step)) & LANES[step]) == 0) {
            cell += advance;
        }
        return cell;
    }

    private static int leftByWords(byte[] tape, int from, int step, int bound) {
        int advance = Long.bitCount(LANES[step]) * step;
        long lanes = Long.reverseBytes(LANES[step]);
        int cell = from;
        while (advance <= cell - bound
                && (zeroBytes(CellWidth.LONG.load(tape, cell - step - (Long.BYTES - 1))) & lanes) == 0) {
            cell -= advance;
        }
        return cell;
    }

    /** Sets the top bit of each byte that is 0. */
    private static long zeroBytes(long word) {
        return ~(((word & LOW_BITS) + LOW_BITS) | word);
    }
}
