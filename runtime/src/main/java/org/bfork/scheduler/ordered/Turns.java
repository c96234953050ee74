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
 * Commits the stretches of the serial run in their order. A committed stretch writes straight to the funnel, and the
 * output of a speculative one is buffered until it commits. Any thread may call any method.
 */
final class Turns {
    private static final long MAX_BUFFERED_BYTES = 32 << 20;
    /** What a turn or a buffered item takes besides its bytes. */
    private static final int OVERHEAD_BYTES = 128;

    private final Sink funnel;
    private final Termination termination;
    private final long maxBufferedBytes;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition turnPassed = lock.newCondition();
    private volatile long bufferedBytes;
    private volatile Usage usage = Usage.NONE;

    /** Where a stretch stands. It changes under the lock, and not to COMMITTED once the run is stopping. */
    private enum State {
        /** To COMMITTED when the last earlier stretch ends, or to FINISHED if its own end comes first. */
        SPECULATIVE,
        /** To VALIDATING when the last earlier stretch ends, or to FINISHED if the run stops. */
        CHECKPOINTED,
        /** To COMMITTED once its worker has kept or rolled back its work, or to FINISHED if the run stops. */
        VALIDATING,
        /** It has ended uncommitted. To COMMITTED when the last earlier stretch ends. */
        FINISHED,
        /** The last state, in which the first stretch starts. */
        COMMITTED
    }

    Turns(Sink funnel, Termination termination, long maxBufferedBytes) {
        this.funnel = funnel;
        this.termination = termination;
        this.maxBufferedBytes = Math.min(maxBufferedBytes, MAX_BUFFERED_BYTES);
    }

    /** The turn of the first thread. */
    Turn first() {
        return new Turn(null, State.COMMITTED);
    }

    /** Once the run is stopping: releases the workers that wait to commit. */
    void wakeAll() {
        locked(turnPassed::signalAll);
    }

    /** Of the turns that have ended. The steps and the memory are only of those that were committed. */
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

    /** A stretch's place in the order. Only its worker may call it, except for {@link #threadsBefore()}. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // The counts change under the lock, and are read without it.
    final class Turn implements Sink {
        private final Queue<Object> buffer = new ArrayDeque<>(1);
        private @Nullable Turn next;
        private volatile State state;
        private long threadsBefore;
        private long stepsBefore;
        private Usage used = Usage.NONE;

        private Turn(@Nullable Turn next, State state) {
            this.next = next;
            this.state = state;
        }

        boolean isCommitted() {
            return state == State.COMMITTED;
        }

        /** Any thread, once it is committed: how many threads the serial run starts before it. */
        long threadsBefore() {
            return threadsBefore;
        }

        /** Whether all earlier stretches have ended and committed. Once true it stays so until {@link #end}. */
        boolean isEarliest() {
            return state == State.VALIDATING || isCommitted();
        }

        /** Once it is the earliest: how many steps the serial run takes before it. */
        long stepsBefore() {
            return stepsBefore;
        }

        /** While it validates: whether the quota has room for the buffered output, and for so many bytes more. */
        boolean fitsWith(int waiting) {
            long bytes = waiting;
            for (Object item : buffer) {
                bytes += sizeOf(item) - OVERHEAD_BYTES;
            }
            return bytes <= funnel.room();
        }

        /** Whether the buffers of all stretches together have room for more. */
        boolean canBuffer() {
            return bufferedBytes < maxBufferedBytes;
        }

        /** Adds a speculative turn right after this one. A checkpointed one commits only through {@link #commit}. */
        Turn split(boolean isCheckpointed) {
            next = new Turn(next, isCheckpointed ? State.CHECKPOINTED : State.SPECULATIVE);
            return next;
        }

        /** Blocks until it is the earliest, and returns true; or until the run is stopping. */
        boolean awaitEarlier() {
            locked(() -> {
                while (!isEarliest() && !termination.isStopping()) {
                    turnPassed.awaitUninterruptibly();
                }
            });
            return isEarliest();
        }

        /** Once it is the earliest: sends or drops the buffered output, and commits. False if the run stops first. */
        boolean commit(boolean keepsOutput) {
            locked(() -> {
                while (!isCommitted() && !termination.isStopping()) {
                    Object item = buffer.poll();
                    if (item == null) {
                        state = State.COMMITTED;
                    } else {
                        bufferedBytes -= sizeOf(item);
                        if (keepsOutput) {
                            pass(item);
                        }
                    }
                }
            });
            return isCommitted();
        }

        @Override
        public void send(byte[] bytes) {
            sendOrBuffer(bytes);
        }

        @Override
        public void send(Runnable event) {
            sendOrBuffer(event);
        }

        @Override
        public long requireRoomAfter(int waiting) {
            return isCommitted() ? funnel.requireRoomAfter(waiting) : Long.MAX_VALUE;
        }

        /** The last call, when the stretch has run or was stopped. Commits the later ones that waited only for it. */
        void end(Usage taken) {
            locked(() -> {
                used = taken;
                usage = usage.followedBy(new Usage(taken.threadsStarted(), taken.peakThreads(), 0, 0));
                state = isCommitted() ? State.COMMITTED : State.FINISHED;
                bufferedBytes += OVERHEAD_BYTES;
                Turn turn = isCommitted() ? this : null;
                while (turn != null) {
                    turn = turn.passOn();
                }
                turnPassed.signalAll();
            });
        }

        /**
         * Under the lock: makes the next turn the earliest, and returns it if it has ended too. A stop prevents that,
         * since this stretch may then not have run to its end.
         */
        private @Nullable Turn passOn() {
            usage = usage.followedBy(new Usage(0, 0, used.peakBytes(), used.steps()));
            Turn following = next;
            // A thread remembers the turn of its birth, which must not keep all later ones alive.
            next = null;
            bufferedBytes -= OVERHEAD_BYTES;
            if (following == null || termination.isStopping()) {
                return null;
            }
            following.threadsBefore = threadsBefore + used.threadsStarted();
            following.stepsBefore = usage.steps();
            if (following.state == State.CHECKPOINTED) {
                following.state = State.VALIDATING;
                return null;
            }
            boolean hasEnded = following.state == State.FINISHED;
            return following.commit(true) && hasEnded ? following : null;
        }

        private void sendOrBuffer(Object item) {
            if (isCommitted()) {
                pass(item);
                return;
            }
            locked(() -> {
                if (isCommitted()) {
                    pass(item);
                } else {
                    buffer.add(item);
                    bufferedBytes += sizeOf(item);
                }
            });
            if (!canBuffer()) {
                awaitEarlier();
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
