package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CellRange;
import org.bfork.ir.Charge;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.CountCorrection;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.SymbolicState;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Turns loops that only look for a value into {@link Op.Scan}s, which back ends can vectorise. {@code [>>]} looks for a
 * 0. {@code +[-<+]} looks for -1: it adds a bias to each cell to test it, and takes that back before it moves on.
 */
final class Scans {
    private final CellWidth width;
    private final CompileBudget budget;

    private Scans(Compilation compilation) {
        this.width = compilation.width();
        this.budget = compilation.budget();
    }

    static Block apply(Block routines, Compilation compilation) {
        return routines.withLoops(new Scans(compilation)::rewrite);
    }

    private List<Op> rewrite(Op.Loop loop) {
        if (loop.body().isStationary()) {
            return List.of(loop);
        }
        List<Op> scan = asScan(loop);
        return scan != null ? scan : List.of(loop.withBodies(body -> body.withLoops(this::rewrite)));
    }

    private @Nullable List<Op> asScan(Op.Loop loop) {
        List<Op> body = loop.body().ops();
        Charges iteration = Charges.NONE;
        if (body.size() > 2 && body.size() <= 4 && body.get(1) instanceof Op.Count count && isFixed(count.charges())) {
            iteration = count.charges();
            body = new ArrayList<>(body);
            body.remove(1);
        }
        if (body.size() < 2 || body.size() > 3 || !(body.getFirst() instanceof Op.BoundsGuard guard)
                || !(body.getLast() instanceof Op.Move move)) {
            return null;
        }
        int here = loop.offset();
        int next = here + move.distance();
        if (guard.range().low() != Math.min(here, next) || guard.range().high() != Math.max(here, next)) {
            return null;
        }
        OsrEntry head = new OsrEntry(loop.head().pc(), here, CellRange.of(here), Facts.NONE);
        CountCorrection correction = iteration.isEmpty() ? CountCorrection.NONE
                : new CountCorrection(iteration, Charges.NONE, move.distance());
        if (body.size() == 2) {
            return List.of(new Op.Scan(move.distance(), 0, head, new SideExit(head.pc(), here).with(correction)));
        }
        long bias = body.get(1) instanceof Op.Update update ? carriedAmount(update, here, next) : 0;
        if (bias == 0) {
            return null;
        }
        List<Assign> addBias = List.of(Assign.add(here, Polynomial.of(bias)));
        List<Assign> removeBias = List.of(Assign.add(here, Polynomial.of(-bias)));
        Op.Scan scan = new Op.Scan(move.distance(), width.signed(-bias), head.after(removeBias),
                new SideExit(head.pc(), here, addBias).with(correction));
        return List.of(new Op.Update(removeBias), scan, new Op.Update(addBias));
    }

    private static boolean isFixed(Charges charges) {
        return charges.factors().isEmpty() && charges.of(Charge.Kind.CHANGE).isEmpty();
    }

    /** The amount that an update takes from one cell and gives to the next, if that is all it does; or else 0. */
    private long carriedAmount(Op.Update update, int from, int to) {
        SymbolicState state = new SymbolicState(width, Facts.NONE, budget);
        if (!state.apply(update.assigns()) || state.changedCells().length != 2) {
            return 0;
        }
        Polynomial given = state.valueOf(to).minus(Polynomial.cell(to));
        Polynomial taken = Polynomial.cell(from).minus(state.valueOf(from)).reduced(width);
        return given.isConstant() && given.sameAs(taken) ? given.constant() : 0;
    }
}
