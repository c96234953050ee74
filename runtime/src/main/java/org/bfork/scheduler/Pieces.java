package org.bfork.scheduler;

import java.util.Arrays;
import org.bfork.machine.Budget;
import org.bfork.machine.Bytes;

/** Cuts the bytes that a thread has written into the pieces that go out unmixed. */
final class Pieces {
    static final int MAX_BYTES = 64 * 1024;

    private static final int FIRST_BYTES = 16;

    private Pieces() { }

    /** How many of the written bytes are whole lines; all of them, if one line fills the largest buffer. */
    static int wholeLines(Bytes output) {
        int end = output.position;
        while (end > 0 && output.array[end - 1] != '\n') {
            end--;
        }
        return end == 0 && output.position == MAX_BYTES ? MAX_BYTES : end;
    }

    /** Removes the first bytes from the buffer, and returns them. */
    static byte[] take(Bytes output, int length) {
        byte[] piece = Arrays.copyOf(output.array, length);
        output.position -= length;
        System.arraycopy(output.array, length, output.array, 0, output.position);
        return piece;
    }

    /** Makes the buffer larger, unless it is the largest or the budget refuses. */
    static boolean grow(Bytes output, Budget budget) {
        int size = Math.clamp(4L * output.limit, FIRST_BYTES, MAX_BYTES);
        if (size == output.limit || !budget.reserve(size - output.limit)) {
            return false;
        }
        output.set(Arrays.copyOf(output.array, size), output.position, size);
        return true;
    }
}
