package org.bfork.run;

import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.TapeEdge;
import org.bfork.model.TapeImage;

/** Puts a first thread on the tape that its run is to start from. */
final class StartTapes {
    private StartTapes() { }

    /** Throws {@link IllegalArgumentException} if the image has a cell or a pointer that the dialect's tape has not. */
    static void check(TapeImage image, Dialect dialect) {
        if (dialect.tapeEdge() != TapeEdge.GROW) {
            check(image.pointer(), dialect);
            image.nonzeroCells().forEach(cell -> check(cell, dialect));
        }
    }

    /** Throws {@link RunException} if that takes more than the capacity. */
    static void load(TapeImage image, ThreadState blank, Capacity capacity) {
        Ledger ledger = new Ledger(capacity);
        ledger.admitFirst(blank.bytes());
        if (!image.nonzeroCells().allMatch(cell -> blank.set(cell, image.cell(cell), ledger))
                || !blank.moveTo(image.pointer(), ledger)) {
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
