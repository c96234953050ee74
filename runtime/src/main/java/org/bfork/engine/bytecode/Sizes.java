package org.bfork.engine.bytecode;

import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.Op;

/** About how many bytes the parts of a method take. */
final class Sizes {
    static final int TEST = 14;
    static final int CASE = 7;
    static final int CALL = 15;
    static final int RESUME_POINT = 4;

    private static final int CELL = 10;
    private static final int CHECK = 20;

    private Sizes() { }

    /** For an operation with no block inside. */
    static int of(Op op) {
        if (op instanceof Op.Update || op instanceof Op.Skip) {
            return CELL * new Block(List.of(op)).weight();
        }
        if (op instanceof Op.Count count) {
            return CHECK + 2 * CELL * count.charges().cost();
        }
        if (op instanceof Op.BoundsGuard guard) {
            return (guard.checksLow() ? CHECK : 0) + (guard.checksHigh() ? CHECK : 0);
        }
        if (op instanceof Op.BoundedAdd || op instanceof Op.BoundedMove) {
            return 3 * CHECK;
        }
        return op instanceof Op.Move || op instanceof Op.Exit ? CELL
                : op instanceof Op.Scan scan ? (scan.sideExit().correction().owed().isEmpty() ? 4 : 7) * CHECK
                : 2 * CHECK;
    }
}
