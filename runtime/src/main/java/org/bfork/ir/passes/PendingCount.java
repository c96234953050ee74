package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.Charges;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.SymbolicState;
import org.jspecify.annotations.Nullable;

/** The counts of some straight code, joined into one that goes before the updates that are held back with it. */
final class PendingCount {
    private Op.@Nullable Count joined;

    /** Adds a count that follows the pending updates. Returns false if the sum would be too costly. */
    boolean join(Op.Count count, SymbolicState pending) {
        Charges charges = pending.evaluate(count.charges());
        if (charges == null || charges.isEmpty()) {
            return charges != null;
        }
        charges = joined == null ? charges : joined.charges().plus(charges);
        if (charges.isModest()) {
            joined = new Op.Count(charges,
                    joined == null ? count.sideExit().before(pending.inOrder()) : joined.sideExit());
        }
        return charges.isModest();
    }

    /** Begins anew, when no update is pending. */
    void start(Op.Count count) {
        joined = count;
    }

    /**
     * A side exit to take in the place of another, since commands that are not paid for must not be seen to have run.
     */
    SideExit beforeUnpaid(SideExit sideExit) {
        return joined == null ? sideExit : joined.sideExit().mispredicting(sideExit.mispredicted());
    }

    void moveTo(List<Op> ops) {
        if (joined != null) {
            ops.add(joined);
            joined = null;
        }
    }
}
