package org.bfork.inspect.profile;

import java.nio.ByteBuffer;

/**
 * What one thread did, or a group of threads together. Times count from the start of the first thread.
 *
 * @param threads how many threads this is about
 * @param unfinished how many of them were stopped before the end of the program
 * @param startNanos when the first started
 * @param endNanos when the last ended
 * @param commands how many commands they ran
 * @param written how many bytes they wrote
 * @param output the first of those bytes, read-only
 */
public record Activity(long threads, long unfinished, long startNanos, long endNanos, long commands, long written,
        ByteBuffer output) {
    @Override
    public ByteBuffer output() {
        return output.duplicate();
    }
}
