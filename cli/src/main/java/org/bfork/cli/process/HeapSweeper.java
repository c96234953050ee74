package org.bfork.cli.process;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;

/**
 * Keeps the process near the size of what it uses. The serial collector leaves old garbage, such as outgrown tapes,
 * until the heap has reached its maximum, and that is most of the machine's memory.
 */
public final class HeapSweeper implements Runnable {
    private static final long SLACK_BYTES = 48L << 20;

    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    private HeapSweeper() {
    }

    public static void start() {
        Thread.ofPlatform().name("bfork-sweeper").daemon().start(new HeapSweeper());
    }

    /** Collects in full whenever the heap has doubled, so that the cost stays in proportion to the work. */
    @Override
    public void run() {
        long live = 0;
        try {
            while (true) {
                awaitCollection();
                if (usedBytes() > 2 * live + SLACK_BYTES) {
                    System.gc();
                    live = usedBytes();
                }
            }
        } catch (InterruptedException | OutOfMemoryError _) {
            // A full heap is collected unasked, and is reported by the thread that needs it.
        }
    }

    private void awaitCollection() throws InterruptedException {
        Reference<Object> bait = new WeakReference<>(new Object(), collected);
        try {
            collected.remove();
        } finally {
            Reference.reachabilityFence(bait);
        }
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
