package org.bfork.stress.benchmark;

import java.util.concurrent.CountDownLatch;

/** The peer for forks: starts as many virtual threads as its argument says, each with a copy of a small array. */
final class BareThreads {
    private static final int TAPE_BYTES = 64;

    private BareThreads() { }

    public static void main(String[] arguments) throws InterruptedException {
        int count = Integer.parseInt(arguments[0]);
        CountDownLatch ended = new CountDownLatch(count);
        byte[] tape = new byte[TAPE_BYTES];
        for (int i = 0; i < count; i++) {
            byte[] copy = tape.clone();
            Thread.startVirtualThread(() -> {
                copy[1] = 1;
                ended.countDown();
            });
        }
        ended.await();
    }
}
