package org.bfork.scheduler.ordered;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.bfork.io.Sink;
import org.bfork.limits.Usage;
import org.bfork.scheduler.Termination;
import org.jspecify.annotations.Nullable;

/**
 * The stretches of the serial run that workers have begun, in their order. The first has its turn, and writes straight
 * to the funnel. The output of the others is held until theirs comes. Any thread may call any method.
 */
final class Turns {
    private static final long MAX_HELD_BYTES = 32 << 20;
    /** What a turn or a held item takes besides its bytes. */
    private static final int OVERHEAD_BYTES = 128;

    private final Sink funnel;
    private final Termination termination;
    private final long maxHeldBytes;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition turnPassed = lock.newCondition();
    private volatile long heldBytes;
    private volatile Usage usage = Usage.NONE;

    Turns(Sink funnel, Termination termination, long maxHeldBytes) {
        this.funnel = funnel;
        this.termination = termination;
        this.maxHeldBytes = Math.min(maxHeldBytes, MAX_HELD_BYTES);
    }

    /** The turn of the first thread. */
    Turn first() {
        Turn first = new Turn(null);
        first.hasCome = true;
        return first;
    }

    /** Once the run is stopping: releases those who wait for their turn. */
    void wakeAll() {
        locked(turnPassed::signalAll);
    }

    /** Of the turns that have ended. The steps and the memory are only of those that had come. */
    Usage usage() {
        return usage;
    }

    private void locked(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }

    private static long sizeOf(Object item) {
        return OVERHEAD_BYTES + (item instanceof byte[] bytes ? bytes.length : 0L);
    }

    /** One stretch. Only its worker calls it, except for {@link #threadsBefore()}. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The counts change under the lock, and are read without it.
    final class Turn implements Sink {
        private final Queue<Object> held = new ArrayDeque<>(1);
        private @Nullable Turn next;
        private volatile boolean hasCome;
        private boolean hasEnded;
        private long threadsBefore;
        private Usage used = Usage.NONE;

        private Turn(@Nullable Turn next) {
            this.next = next;
        }

        boolean hasCome() {
            return hasCome;
        }

        /** Once it has come: how many threads the serial run starts before it. */
        long threadsBefore() {
            return threadsBefore;
        }

        /** Whether a stretch that comes later could hold any output. */
        boolean hasRoomAfter() {
            return heldBytes < maxHeldBytes;
        }

        /** Adds a turn right after this one. */
        Turn split() {
            Turn later = new Turn(next);
            next = later;
            return later;
        }

        /** Waits until it has come, and returns true; or until the run is stopping. */
        boolean await() {
            locked(() -> {
                while (!hasCome && !termination.isStopping()) {
                    turnPassed.awaitUninterruptibly();
                }
            });
            return hasCome;
        }

        @Override
        public void send(byte[] bytes) {
            sendOrHold(bytes);
        }

        @Override
        public void send(Runnable event) {
            sendOrHold(event);
        }

        @Override
        public long requireRoomAfter(int waiting) {
            return hasCome ? funnel.requireRoomAfter(waiting) : Long.MAX_VALUE;
        }

        /** The stretch has run, or was stopped. */
        void end(Usage taken) {
            locked(() -> {
                used = taken;
                usage = usage.followedBy(new Usage(taken.threadsStarted(), taken.peakThreads(), 0, 0));
                hasEnded = true;
                heldBytes += OVERHEAD_BYTES;
                Turn turn = this;
                while (turn != null && turn.hasCome && turn.hasEnded) {
                    turn = turn.passOn();
                }
                turnPassed.signalAll();
            });
        }

        /** Lets the next turn come, unless the run is stopping: then this one may not have run to its end. */
        private @Nullable Turn passOn() {
            usage = usage.followedBy(new Usage(0, 0, used.peakBytes(), used.steps()));
            Turn following = next;
            // A thread remembers the turn of its birth, which must not keep all later ones alive.
            next = null;
            heldBytes -= OVERHEAD_BYTES;
            while (following != null && !termination.isStopping()) {
                Object item = following.held.poll();
                if (item == null) {
                    following.threadsBefore = threadsBefore + used.threadsStarted();
                    following.hasCome = true;
                    return following;
                }
                heldBytes -= sizeOf(item);
                pass(item);
            }
            return null;
        }

        private void sendOrHold(Object item) {
            if (hasCome) {
                pass(item);
                return;
            }
            locked(() -> {
                if (hasCome) {
                    pass(item);
                } else {
                    held.add(item);
                    heldBytes += sizeOf(item);
                }
            });
            if (!hasRoomAfter()) {
                await();
            }
        }

        private void pass(Object item) {
            if (item instanceof byte[] bytes) {
                funnel.send(bytes);
            } else {
                funnel.send((Runnable) item);
            }
        }
    }
}
