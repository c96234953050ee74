package org.bfork.machine;

import java.util.Arrays;

/** Measures runs of zeros in an array. */
final class Zeros {
    private static final byte[] BLOCK = new byte[256];

    private Zeros() { }

    /** How many start at an index, and end before a limit. */
    static int from(byte[] memory, int from, int limit) {
        int at = from;
        while (limit - at >= BLOCK.length && isBlock(memory, at)) {
            at += BLOCK.length;
        }
        while (at < limit && memory[at] == 0) {
            at++;
        }
        return at - from;
    }

    /** How many end before an index, and start at a limit or later. */
    static int before(byte[] memory, int from, int limit) {
        int at = from;
        while (at - limit >= BLOCK.length && isBlock(memory, at - BLOCK.length)) {
            at -= BLOCK.length;
        }
        while (at > limit && memory[at - 1] == 0) {
            at--;
        }
        return from - at;
    }

    private static boolean isBlock(byte[] memory, int at) {
        return Arrays.equals(memory, at, at + BLOCK.length, BLOCK, 0, BLOCK.length);
    }
}
