package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Effects;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.jspecify.annotations.Nullable;

/**
 * Removes redundant bounds checks. It follows which cells are known to be inside the window, and lets each guard check
 * only the ends that are not. In {@code [.>]} the low end is known from the iteration before, so the back edge checks
 * just the high end.
 *
 * <p>Code then relies on guards further up, which a thread that comes in by an entry has not passed. So each entry is
 * made to ask for all that is known there.
 */
final class GuardTrimming implements Effects {
    /** Null where code is reached only through an entry. */
    private @Nullable CellRange known;

    private GuardTrimming() { }

    static Block apply(Block routines) {
        return new GuardTrimming().trimBody(routines);
    }

    @Override
    public void checksWindow(CellRange cells) {
        known = known == null ? cells : known.hull(cells);
    }

    @Override
    public void movesBy(int distance) {
        known = known().shifted(-distance);
    }

    @Override
    public void movesUnknown(int cell, int direction) {
        known = new CellRange(direction > 0 ? known().low() : cell, direction < 0 ? known().high() : cell);
    }

    @Override
    public void alwaysExits() {
        known = null;
    }

    private List<Op> trimAll(List<Op> ops) {
        List<Op> result = new ArrayList<>(ops.size());
        for (Op op : ops) {
            result.add(op instanceof Op.Simple ? op : trim(op));
        }
        return result;
    }

    /** The verifier notices an operation with an entry that is missing here. */
    @SuppressWarnings("IfChainToSwitch") // Each switch on types costs a cold JVM some milliseconds to link.
    private Op trim(Op op) {
        CellRange before = known;
        op.declare(this);
        if (op instanceof Op.BoundsGuard guard) {
            return checking(guard, known(), before);
        } else if (op instanceof Op.Scan scan) {
            return new Op.Scan(scan.stride(), scan.sought(), scan.entry().within(known()), scan.sideExit());
        } else if (op instanceof Op.ColdLoop coldLoop) {
            return new Op.ColdLoop(coldLoop.sideExit(), coldLoop.entry().within(known()));
        } else if (op instanceof Op.Loop loop) {
            return trimLoop(loop, known());
        }
        return before == null ? op : op.withBodies(arm -> trimArm(arm, before));
    }

    /** Afterwards, what is known is what the arms so far and the way past them have in common. */
    private Block trimArm(Block arm, CellRange before) {
        CellRange afterOthers = known();
        known = before;
        Block trimmed = trimBody(arm);
        join(afterOthers);
        return trimmed;
    }

    private Op.Loop trimLoop(Op.Loop loop, CellRange before) {
        OsrEntry head = loop.head().within(before);
        if (loop.body().isStationary()) {
            return new Op.Loop(head, trimBody(loop.body()));
        }
        // The first guard is met from two sides, so only its own range is known after it.
        known = null;
        List<Op> body = trimAll(loop.body().ops());
        Op.BoundsGuard first = (Op.BoundsGuard) body.getFirst();
        body.set(0, checking(first, first.range(), before));
        Op.BoundsGuard backEdgeGuard = checking(first, first.range(), known);
        join(before);
        return new Op.Loop(head, new Block(body), backEdgeGuard, List.of());
    }

    private Block trimBody(Block body) {
        return body.isStationary() && !body.hasEntries() ? body : new Block(trimAll(body.ops()));
    }

    private CellRange known() {
        return Objects.requireNonNull(known);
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
