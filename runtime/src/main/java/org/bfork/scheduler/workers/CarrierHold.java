package org.bfork.scheduler.workers;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the carrier thread of an idle or blocked worker asleep while another worker starts many virtual threads.
 *
 * <p>Each start wakes a carrier that the JVM knows to be idle, and that one then steals the new thread. So threads that
 * run one after another would hop between cores, at three times the cost. A virtual thread that sleeps pinned to the
 * idle carrier prevents that, and uses no processor time. It lets go every few milliseconds, and for longer if other
 * work was waiting for the carrier. Any thread may call any method.
 */
final class CarrierHold {
    private static final long HOLD_NANOS = 5_000_000;
    /** A carrier that takes this long to come back has found other work. */
    private static final long CONTENDED_NANOS = 2_000_000;
    private static final long BACK_OFF_NANOS = 50_000_000;

    private final BooleanSupplier isUnused;
    private final AtomicReference<@Nullable Thread> holder = new AtomicReference<>();
    private volatile long untilNanos = System.nanoTime();
    private volatile long notBeforeNanos = untilNanos;

    CarrierHold(BooleanSupplier isUnused) {
        this.isUnused = isUnused;
    }

    /** Holds the carrier for a few milliseconds from now, if its worker has no use for it. */
    void extend(long now) {
        untilNanos = now + HOLD_NANOS;
        if (holder.get() == null && now - notBeforeNanos >= 0 && isWanted()) {
            Thread thread = Thread.ofVirtual().unstarted(this::hold);
            if (holder.compareAndSet(null, thread)) {
                thread.start();
            }
        }
    }

    void release() {
        Thread thread = holder.get();
        if (thread != null) {
            untilNanos = System.nanoTime();
            LockSupport.unpark(thread);
        }
    }

    private void hold() {
        CarrierYield carrier = new CarrierYield();
        try {
            while (isWanted()) {
                sleepPinned();
                long offered = System.nanoTime();
                if (isWanted()) {
                    carrier.offer();
                }
                if (System.nanoTime() - offered > CONTENDED_NANOS) {
                    notBeforeNanos = System.nanoTime() + BACK_OFF_NANOS;
                    return;
                }
            }
        } catch (OutOfMemoryError _) {
            // Whoever needs the heap reports that.
        } finally {
            holder.set(null);
        }
    }

    private boolean isWanted() {
        return untilNanos - System.nanoTime() > 0 && isUnused.getAsBoolean();
    }

    /** A stack walk calls back through a native frame, and a thread cannot leave its carrier under one (JEP 491). */
    private static void sleepPinned() {
        var _ = StackWalker.getInstance().walk(_ -> {
            LockSupport.parkNanos(HOLD_NANOS);
            return true;
        });
    }
}
