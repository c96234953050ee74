package org.bfork.run;

import java.util.PrimitiveIterator;
import org.bfork.limits.Capacity;
import org.bfork.limits.Deadline;
import org.bfork.limits.Ledger;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.TapeEdge;
import org.bfork.model.TapeImage;

/** Puts a first thread on the tape that its run is to start from. */
final class StartTapes {
    private static final int CELLS_PER_POLL = 1 << 14;

    private StartTapes() { }

    /**
     * Throws {@link IllegalArgumentException} if the image has a cell or a pointer that the dialect's tape has not. It
     * gives up at the deadline or an interrupt, either of which ends the run before its first command.
     */
    static void check(TapeImage image, Dialect dialect, Deadline deadline) {
        if (dialect.tapeEdge() != TapeEdge.GROW) {
            check(image.pointer(), dialect);
            PrimitiveIterator.OfLong cells = image.nonzeroCells().iterator();
            for (long count = 1; cells.hasNext(); count++) {
                check(cells.nextLong(), dialect);
                if (count % CELLS_PER_POLL == 0 && (deadline.hasPassed() || Thread.currentThread().isInterrupted())) {
                    return;
                }
            }
        }
    }

    /** Whether it is loaded without a poll. */
    static boolean isSmall(TapeImage image) {
        return image.nonzeroCells().limit(CELLS_PER_POLL).count() < CELLS_PER_POLL;
    }

    /** Throws {@link RunException} if that takes more than the capacity, and whatever the poll throws. */
    static void load(TapeImage image, ThreadState blank, Capacity capacity, Runnable poll) {
        Ledger ledger = new Ledger(capacity);
        ledger.admitFirst(blank.bytes());
        PrimitiveIterator.OfLong cells = image.nonzeroCells().iterator();
        boolean fits = true;
        for (long count = 1; fits && cells.hasNext(); count++) {
            long cell = cells.nextLong();
            fits = blank.set(cell, image.cell(cell), ledger);
            if (count % CELLS_PER_POLL == 0) {
                poll.run();
            }
        }
        if (!fits || !blank.moveTo(image.pointer(), ledger)) {
            throw new RunException(Ending.MEMORY_LIMIT, capacity.describe(Ending.MEMORY_LIMIT), null);
        }
    }

    private static void check(long cell, Dialect dialect) {
        if (cell < 0 || cell >= dialect.tapeSize()) {
            throw new IllegalArgumentException("the start tape uses cell " + cell
                    + ", and the dialect's has cells 0 to " + (dialect.tapeSize() - 1));
        }
    }
}
