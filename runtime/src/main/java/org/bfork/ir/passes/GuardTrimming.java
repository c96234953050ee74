package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.jspecify.annotations.Nullable;

/**
 * Follows which cells are known to be inside the window. Guards then check only the ends that are not, and each
 * entry asks for all that the code after it takes to be known.
 */
final class GuardTrimming {
    /** Null where code is reached only through an entry. */
    private @Nullable CellRange known;

    private GuardTrimming() { }

    static List<Op> apply(List<Op> routines) {
        return new GuardTrimming().trimAll(routines);
    }

    private List<Op> trimAll(List<Op> ops) {
        List<Op> result = new ArrayList<>(ops.size());
        for (Op op : ops) {
            result.add(trim(op));
        }
        return result;
    }

    private Op trim(Op op) {
        CellRange before = known;
        if (op instanceof Op.BoundsGuard guard) {
            known = before == null ? guard.range() : before.hull(guard.range());
            return checking(guard, known, before);
        }
        if (before == null || op instanceof Op.Exit) {
            known = null;
        } else if (op instanceof Op.Move move) {
            known = before.shifted(-move.distance());
        } else if (op instanceof Op.BoundedMove move) {
            known = CellRange.of(move.sideExit().offset());
        } else if (op instanceof Op.Scan scan) {
            int end = scan.sideExit().offset();
            known = scan.stride() > 0 ? new CellRange(before.low(), end) : new CellRange(end, before.high());
            return new Op.Scan(scan.stride(), scan.sought(), scan.entry().within(known), scan.sideExit());
        } else if (op instanceof Op.ColdLoop coldLoop) {
            return new Op.ColdLoop(coldLoop.sideExit(), coldLoop.entry().within(before));
        } else if (op instanceof Op.Loop loop) {
            return trimLoop(loop, before);
        } else if (op instanceof Op.If || op instanceof Op.Switch) {
            return op.withBodies(arm -> trimArm(arm, before));
        }
        return op;
    }

    /** Afterwards, what is known is what the arms so far and the way past them have in common. */
    private Block trimArm(Block arm, CellRange before) {
        CellRange afterOthers = Objects.requireNonNull(known);
        known = before;
        Block trimmed = trimBody(arm);
        join(afterOthers);
        return trimmed;
    }

    private Op.Loop trimLoop(Op.Loop loop, CellRange before) {
        OsrEntry head = loop.head().within(before);
        if (loop.body().stays()) {
            return new Op.Loop(head, trimBody(loop.body()));
        }
        // The first guard is met from two sides, so only its own reach is known after it.
        known = null;
        List<Op> body = trimAll(loop.body().ops());
        Op.BoundsGuard first = (Op.BoundsGuard) body.getFirst();
        body.set(0, checking(first, first.range(), before));
        Op.BoundsGuard backEdgeGuard = checking(first, first.range(), known);
        join(before);
        return new Op.Loop(head, new Block(body), backEdgeGuard, List.of());
    }

    private Block trimBody(Block body) {
        return body.stays() && !body.hasEntries() ? body : new Block(trimAll(body.ops()));
    }

    private void join(CellRange otherWay) {
        known = known == null ? otherWay : known.common(otherWay);
    }

    private static Op.BoundsGuard checking(Op.BoundsGuard guard, CellRange after, @Nullable CellRange before) {
        CellRange range = guard.range();
        return new Op.BoundsGuard(guard.entry().within(after), range,
                before != null && range.low() < before.low(), before != null && range.high() > before.high());
    }
}
