package org.bfork.run;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.bfork.model.Result;
import org.jspecify.annotations.Nullable;

/**
 * The result that a supervisor will come to. Unlike a future, a latch can be waited for while runs have filled the
 * heap. The supervisor completes it once, and any thread may wait.
 */
final class PendingResult {
    private final CountDownLatch done = new CountDownLatch(1);
    private final Runnable onInterrupt;
    private volatile @Nullable Result result;
    private volatile @Nullable Throwable bug;

    PendingResult(Runnable onInterrupt) {
        this.onInterrupt = onInterrupt;
    }

    void complete(Result outcome) {
        result = outcome;
        done.countDown();
    }

    void fail(Throwable cause) {
        bug = cause;
        done.countDown();
    }

    boolean isDone() {
        return done.getCount() == 0;
    }

    /** An interrupt ends the wait, and stays set. */
    boolean isDoneWithin(Duration time) {
        try {
            return done.await(TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return isDone();
        }
    }

    /** An interrupt is passed on, and stays set, but the wait goes on. */
    Result await() {
        boolean interrupted = false;
        while (!isDone()) {
            try {
                done.await();
            } catch (InterruptedException _) {
                interrupted = true;
                onInterrupt.run();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Result outcome = result;
        if (outcome == null) {
            throw new IllegalStateException("bfork failed", bug);
        }
        return outcome;
    }
}
