package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Balance;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Entry;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.Reach;
import org.bfork.ir.Site;
import org.bfork.ir.analysis.Effect;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Finds loops that only look for a value: {@code [>>]} for 0, and {@code +[-<+]} for -1. */
final class Scans {
    private Scans() { }

    /** The loop as a scan, or null. */
    static @Nullable List<Op> rewrite(Op.Loop loop, CellWidth width, CompileBudget budget) {
        List<Op> body = loop.body().ops();
        Charges pass = Charges.NONE;
        if (body.size() > 2 && body.get(1) instanceof Op.Count count && isFixed(count.charges())) {
            pass = count.charges();
            body = new ArrayList<>(body);
            body.remove(1);
        }
        if (body.size() < 2 || body.size() > 3 || !(body.getFirst() instanceof Op.Guard guard)
                || !(body.getLast() instanceof Op.Move move)) {
            return null;
        }
        int here = loop.offset();
        int next = here + move.distance();
        if (guard.reach().low() != Math.min(here, next) || guard.reach().high() != Math.max(here, next)) {
            return null;
        }
        Entry head = new Entry(loop.head().pc(), here, Reach.of(here), Facts.NONE);
        Balance balance = pass.isEmpty() ? Balance.EVEN : new Balance(pass, Charges.NONE, move.distance());
        if (body.size() == 2) {
            return List.of(new Op.Scan(move.distance(), 0, head, new Site(head.pc(), here).with(balance)));
        }
        long bias = body.get(1) instanceof Op.Update update ? carriedAmount(update, here, next, width, budget) : 0;
        if (bias == 0) {
            return null;
        }
        List<Assign> addBias = List.of(Assign.add(here, Polynomial.of(bias)));
        List<Assign> removeBias = List.of(Assign.add(here, Polynomial.of(-bias)));
        Op.Scan scan = new Op.Scan(move.distance(), width.signed(-bias), head.after(removeBias),
                new Site(head.pc(), here, addBias).with(balance));
        return List.of(new Op.Update(removeBias), scan, new Op.Update(addBias));
    }

    private static boolean isFixed(Charges charges) {
        return charges.factors().isEmpty() && charges.of(Charge.Kind.CHANGE).isEmpty();
    }

    /** The amount that an update takes from one cell and gives to the next, if that is all it does; or else 0. */
    private static long carriedAmount(Op.Update update, int from, int to, CellWidth width, CompileBudget budget) {
        Effect effect = new Effect(width, Facts.NONE, budget);
        if (!effect.apply(update.assigns()) || effect.changedCells().length != 2) {
            return 0;
        }
        Polynomial given = effect.valueOf(to).minus(Polynomial.cell(to));
        Polynomial taken = Polynomial.cell(from).minus(effect.valueOf(from)).reduced(width);
        return given.isConstant() && given.sameAs(taken) ? given.constant() : 0;
    }
}
