package org.bfork.scheduler;

import java.io.ByteArrayOutputStream;
import org.bfork.model.Ending;
import org.bfork.model.RunException;

/** The output of a run on byte arrays. It is held in memory, so it counts against that limit. */
final class Collected extends ByteArrayOutputStream {
    /** The array doubles as it fills. */
    private static final int COST_PER_BYTE = 2;
    private static final int MAX_BYTES = 1 << 30;

    private final Ledger ledger;

    Collected(Ledger ledger) {
        this.ledger = ledger;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        if (length > MAX_BYTES - count || !ledger.reserve((long) COST_PER_BYTE * length, 1)) {
            throw new RunException(Ending.MEMORY_LIMIT, ledger.describe(Ending.MEMORY_LIMIT), null);
        }
        super.write(bytes, offset, length);
    }
}
