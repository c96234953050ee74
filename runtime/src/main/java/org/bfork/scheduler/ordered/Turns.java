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
        Turn first = new Turn(null, false);
        first.isOffered = true;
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
        private final boolean mustClaim;
        private @Nullable Turn next;
        private volatile boolean isOffered;
        private volatile boolean hasCome;
        private boolean hasEnded;
        private long threadsBefore;
        private long stepsBefore;
        private Usage used = Usage.NONE;

        private Turn(@Nullable Turn next, boolean mustClaim) {
            this.next = next;
            this.mustClaim = mustClaim;
        }

        boolean hasCome() {
            return hasCome;
        }

        /** Once it has come: how many threads the serial run starts before it. */
        long threadsBefore() {
            return threadsBefore;
        }

        /** Whether all earlier stretches have ended. Unless it must be claimed, it has then come. */
        boolean isOffered() {
            return isOffered;
        }

        /** Once it is offered: how many steps the serial run takes before it. */
        long stepsBefore() {
            return stepsBefore;
        }

        /** Once it is offered: whether the quota has room for the output that is held, and for so many bytes more. */
        boolean fitsWith(int waiting) {
            long bytes = waiting;
            for (Object item : held) {
                bytes += sizeOf(item) - OVERHEAD_BYTES;
            }
            return bytes <= funnel.room();
        }

        /** Whether a stretch that comes later could hold any output. */
        boolean hasRoomAfter() {
            return heldBytes < maxHeldBytes;
        }

        /** Adds a turn right after this one. If it must be {@link #claim claimed}, its output is held until then. */
        Turn split(boolean laterMustClaim) {
            Turn later = new Turn(next, laterMustClaim);
            next = later;
            return later;
        }

        /** Waits until it is offered, and returns true; or until the run is stopping. */
        boolean await() {
            locked(() -> {
                while (!isOffered && !termination.isStopping()) {
                    turnPassed.awaitUninterruptibly();
                }
            });
            return isOffered;
        }

        /** Once it is offered: lets it come, with the output that is held or without. */
        void claim(boolean keepsOutput) {
            locked(() -> {
                while (!keepsOutput && !held.isEmpty()) {
                    heldBytes -= sizeOf(held.remove());
                }
                come();
            });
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
            if (following == null || termination.isStopping()) {
                return null;
            }
            following.threadsBefore = threadsBefore + used.threadsStarted();
            following.stepsBefore = usage.steps();
            following.isOffered = following.mustClaim || following.come();
            return following;
        }

        /** Passes on what is held. Returns false if the run stops first. */
        private boolean come() {
            while (!termination.isStopping()) {
                Object item = held.poll();
                if (item == null) {
                    hasCome = true;
                    return true;
                }
                heldBytes -= sizeOf(item);
                pass(item);
            }
            return false;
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
