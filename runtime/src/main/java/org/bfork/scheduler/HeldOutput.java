package org.bfork.scheduler;

import java.util.concurrent.atomic.AtomicLong;
import org.bfork.io.Funnel;

/** Accounts for what threads that are ahead of their turn have written. Any thread may call any method. */
final class HeldOutput {
    /** What the turn of a thread that has ended takes. */
    static final int TURN_BYTES = 96;

    private static final long ITEM_BYTES = 32;
    private static final long MAX_BYTES = 32 << 20;

    private final Ledger ledger;
    private final Funnel funnel;
    private final AtomicLong bytes = new AtomicLong();

    HeldOutput(Ledger ledger, Funnel funnel) {
        this.ledger = ledger;
        this.funnel = funnel;
    }

    static long sizeOf(Object item) {
        return ITEM_BYTES + (item instanceof byte[] piece ? piece.length : 0);
    }

    boolean hasRoom() {
        return bytes.get() < Math.min(MAX_BYTES, ledger.maxMemory() / Strand.SHARE_AHEAD);
    }

    /** Counts bytes that exist already. Their thread then waits for its turn if there is no more room. */
    void add(long amount) {
        bytes.addAndGet(amount);
        ledger.overdraw(amount);
    }

    void remove(long amount) {
        bytes.addAndGet(-amount);
        ledger.release(amount);
    }

    /** Sends a piece or an event whose turn it is. */
    void pass(Object item) {
        if (item instanceof byte[] piece) {
            funnel.send(piece);
        } else {
            funnel.send((Runnable) item);
        }
    }
}
