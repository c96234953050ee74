package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;

/** The first pass: turns commands into routines, as a {@link RoutinePlan} says, with a {@link BlockTranslator} each. */
final class Translation {
    private Translation() { }

    static Block apply(Compilation compilation) {
        RoutinePlan plan = new RoutinePlan(compilation);
        List<Op> routines = new ArrayList<>();
        for (Span span = plan.first(); span != null; span = plan.after(span)) {
            int from = span.from();
            BlockTranslator routine = new BlockTranslator(compilation, plan, from, 0, 0);
            // Every cell is 0 at the start of most runs, so loops there are comments.
            int start = from == 0 && !compilation.feedback().hasStartedAtNonzero() ? plan.skipLoops(0) : from;
            int end = routine.translate(start, span.to());
            List<Op> ops = routine.guarded();
            if (start != from && ops.getFirst() instanceof Op.BoundsGuard first) {
                ops.set(0, new Op.BoundsGuard(first.entry().assuming(Facts.NONE.with(0, 0))));
            }
            routines.addAll(ops);
            if (from < end && routines.getLast() instanceof Op.BoundsGuard last && last.entry().pc() == end) {
                // It guards nothing, and its entry would hide that of the code around this routine.
                routines.removeLast();
            }
            routines.add(new Op.Exit(new SideExit(end, routine.offset())));
        }
        return new Block(routines);
    }
}
