package org.bfork.inspect.lint;

import java.util.concurrent.CancellationException;

/** Lets an interrupt end a check, as when an editor has a newer text. */
final class Cancellation {
    private static final int STEPS_BETWEEN_LOOKS = 1 << 12;

    private Cancellation() { }

    /** For a loop that counts its steps. */
    static void poll(long step) {
        if (step % STEPS_BETWEEN_LOOKS == 0 && Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }
}
