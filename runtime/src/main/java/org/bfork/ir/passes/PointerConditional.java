package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * A conditional made with the pointer, such as {@code >+<[then >-]>[-< else >>]}: two loops that move the same
 * distance, of which one runs once and the other not at all. Both ways end at one offset, so the pair need not move the
 * base pointer. That the loops behave so is a speculation, which value guards check in both arms.
 *
 * <p>This value is the first loop, from {@code open} to {@code close}, which tests the cell at {@code offset}.
 */
record PointerConditional(int open, int close, int offset, Fragment body) {
    /** What stands between the loops is translated twice. */
    static final int MAX_COMMANDS_BETWEEN = 256;

    /** Whether a loop ends by taking back what it adds at its start, as {@code [++> --]} does to look for a 2. */
    static boolean searchesForMark(Commands commands, int open) {
        Command first = commands.at(open + 1);
        Command last = commands.at(commands.partner(open) - 1);
        return (first == Command.INCREMENT && last == Command.DECREMENT)
                || (first == Command.DECREMENT && last == Command.INCREMENT);
    }

    int shift() {
        return body.end() - offset;
    }

    CellRange range() {
        return body.range();
    }

    /** Whether a second loop looks like the other half, and not like a second walk along an array. */
    boolean pairsWith(Fragment between, Fragment second) {
        int gap = between.end() - offset;
        Block middle = new Block(between.ops());
        if (second.end() - between.end() != shift() || middle.hasColdLoops()) {
            return false;
        }
        if (gap == shift()) {
            // One way finds this cell 0 and the other does not, so something must change it.
            return middle.writes(body.end()) || new Block(body.ops()).writes(body.end());
        }
        return Integer.signum(gap) == Integer.signum(shift()) && Math.abs(gap) < Math.abs(shift())
                && startsWithWork(second);
    }

    private static boolean startsWithWork(Fragment body) {
        for (Op op : body.ops()) {
            if (!(op instanceof Op.Count)) {
                return !(op instanceof Op.ColdLoop);
            }
        }
        return false;
    }

    /** Both loops as one operation. {@code shifted} is what stands between them, after the first has run. */
    Op.If join(Fragment between, Fragment shifted, int secondOpen, int secondClose, Fragment second) {
        List<Op> ifNonzero = new ArrayList<>(body.ops());
        ifNonzero.add(guard(true, close, body.end()));
        ifNonzero.addAll(shifted.ops());
        ifNonzero.add(guard(true, secondOpen, shifted.end()));
        List<Op> ifZero = new ArrayList<>(between.ops());
        ifZero.add(guard(false, secondOpen, between.end()));
        ifZero.addAll(second.ops());
        ifZero.add(guard(true, secondClose, second.end()));
        return new Op.If(offset, new Block(ifNonzero), new Block(ifZero), open);
    }

    private Op guard(boolean zero, int bracket, int cell) {
        return new Op.ValueGuard(cell, 0, zero, new SideExit(bracket, cell).mispredicting(open));
    }
}
