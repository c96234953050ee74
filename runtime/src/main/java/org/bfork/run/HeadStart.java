package org.bfork.run;

import org.bfork.format.InputBuffer;
import org.bfork.limits.Usage;
import org.jspecify.annotations.Nullable;

/**
 * What a run has done on its caller's thread, before it has got a supervisor.
 *
 * @param output an array that starts with so many bytes of output, and that the caller gives up
 * @param input what it has taken from its input and not read
 * @param event what is to be reported after that output, if anything
 * @param usage with no thread started, since the scheduler counts the first one again
 */
@SuppressWarnings("ArrayRecordComponent") // It is only handed on.
record HeadStart(byte[] output, int written, InputBuffer input, @Nullable Runnable event, Usage usage) {
    static HeadStart none(Job job) {
        return new HeadStart(new byte[0], 0, new InputBuffer(job.commands.dialect()), null, Usage.NONE);
    }
}
