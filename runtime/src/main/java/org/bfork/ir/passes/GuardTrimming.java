package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bfork.ir.Block;
import org.bfork.ir.Entry;
import org.bfork.ir.Op;
import org.bfork.ir.Reach;
import org.jspecify.annotations.Nullable;

/**
 * Follows which cells are known to be inside the window. Guards then check only the ends that are not, and each
 * entry asks for all that the code after it takes to be known.
 */
final class GuardTrimming {
    /** Null where code is reached only through an entry. */
    private @Nullable Reach known;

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
        Reach before = known;
        if (op instanceof Op.Guard guard) {
            known = before == null ? guard.reach() : before.hull(guard.reach());
            return checking(guard, known, before);
        }
        if (before == null || op instanceof Op.Exit) {
            known = null;
        } else if (op instanceof Op.Move move) {
            known = before.shifted(-move.distance());
        } else if (op instanceof Op.BoundedMove move) {
            known = Reach.of(move.site().offset());
        } else if (op instanceof Op.Scan scan) {
            int end = scan.site().offset();
            known = scan.stride() > 0 ? new Reach(before.low(), end) : new Reach(end, before.high());
            return new Op.Scan(scan.stride(), scan.sought(), scan.entry().within(known), scan.site());
        } else if (op instanceof Op.Detour detour) {
            return new Op.Detour(detour.site(), detour.entry().within(before));
        } else if (op instanceof Op.Loop loop) {
            return trimLoop(loop, before);
        } else if (op instanceof Op.If || op instanceof Op.Switch) {
            return op.withBodies(arm -> trimArm(arm, before));
        }
        return op;
    }

    /** Afterwards, what is known is what the arms so far and the way past them have in common. */
    private Block trimArm(Block arm, Reach before) {
        Reach afterOthers = Objects.requireNonNull(known);
        known = before;
        Block trimmed = trimBody(arm);
        join(afterOthers);
        return trimmed;
    }

    private Op.Loop trimLoop(Op.Loop loop, Reach before) {
        Entry head = loop.head().within(before);
        if (loop.body().stays()) {
            return new Op.Loop(head, trimBody(loop.body()));
        }
        // The first guard is met from two sides, so only its own reach is known after it.
        known = null;
        List<Op> body = trimAll(loop.body().ops());
        Op.Guard first = (Op.Guard) body.getFirst();
        body.set(0, checking(first, first.reach(), before));
        Op.Guard again = checking(first, first.reach(), known);
        join(before);
        return new Op.Loop(head, new Block(body), again, List.of());
    }

    private Block trimBody(Block body) {
        return body.stays() && !body.hasEntries() ? body : new Block(trimAll(body.ops()));
    }

    private void join(Reach otherWay) {
        known = known == null ? otherWay : known.common(otherWay);
    }

    private static Op.Guard checking(Op.Guard guard, Reach after, @Nullable Reach before) {
        Reach reach = guard.reach();
        return new Op.Guard(guard.entry().within(after), reach,
                before != null && reach.low() < before.low(), before != null && reach.high() > before.high());
    }
}
