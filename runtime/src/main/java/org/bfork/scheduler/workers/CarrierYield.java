package org.bfork.scheduler.workers;

import java.time.Duration;

/**
 * Offers a carrier thread to the JVM's other virtual threads, such as those of other runs, since the JVM never
 * preempts one. One thread uses it at a time.
 *
 * <p>Yielding is not enough: a carrier keeps to one of the JVM's queues until that is empty, and a thread that yields
 * goes back to the same one. A thread that sleeps comes back by another. Taking turns at the two empties both.
 */
final class CarrierYield {
    private static final long INTERVAL_NANOS = 10_000_000;
    private static final Duration NAP = Duration.ofNanos(20_000);

    private long offeredNanos = System.nanoTime();
    private boolean napIsNext;

    void offerIfDue(long now) {
        if (now - offeredNanos > INTERVAL_NANOS) {
            offer();
        }
    }

    @SuppressWarnings("ThreadPriorityCheck")
    void offer() {
        if (napIsNext) {
            nap();
        } else {
            Thread.yield();
        }
        napIsNext = !napIsNext;
        offeredNanos = System.nanoTime();
    }

    private static void nap() {
        try {
            Thread.sleep(NAP);
        } catch (InterruptedException _) {
            // A run is stopped through its termination, and a flag that stayed set would keep the thread from parking.
        }
    }
}
