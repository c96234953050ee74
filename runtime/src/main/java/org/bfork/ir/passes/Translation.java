package org.bfork.ir.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;
import org.bfork.machine.Metering;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * The first pass: turns commands into routines, with a {@link BlockTranslator} for each routine and each loop's body. A
 * cold loop is left to a lower tier. A very deep one becomes a routine of its own, which bounds the recursion of every
 * pass.
 *
 * <p>A long routine is cut where the budget runs out, and the rest is put off as one span. However many loops the cut
 * goes through, a thread then crosses it once on its way forwards, and once on its way back.
 */
final class Translation {
    private static final int MAX_DEPTH = 100;
    /** A loop of so few commands costs less to keep than to leave out. */
    private static final int SMALL_LOOP = 64;
    private static final int NOT_CUT = -1;

    final Commands commands;
    final CompileScope scope;
    final Feedback feedback;
    final Metering metering;
    final CompileBudget budget;
    final boolean wraps;

    private final List<Op> routines = new ArrayList<>();
    /** The loops that are to become routines of their own, and the starts of all routines so far. */
    private final Deque<Span> apart = new ArrayDeque<>();
    private final Set<Integer> starts = new HashSet<>();
    private int cutAt = NOT_CUT;

    private Translation(Compilation compilation) {
        this.budget = compilation.budget();
        this.commands = compilation.commands();
        this.scope = compilation.scope();
        this.feedback = compilation.feedback();
        this.metering = compilation.metering();
        this.wraps = compilation.wraps();
    }

    static List<Op> apply(Compilation compilation) {
        Translation translation = new Translation(compilation);
        CompileScope scope = compilation.scope();
        if (scope.takesStart()) {
            translation.addRoutine(0, compilation.commands().size());
        }
        while (compilation.budget().hasRows()) {
            Span next = translation.apart.isEmpty() ? scope.next() : translation.apart.removeFirst();
            if (next == null) {
                break;
            }
            translation.addRoutine(next.from(), next.to());
        }
        for (Span loop : translation.apart) {
            scope.putOff(loop);
        }
        return translation.routines;
    }

    /** Whether a loop at some depth becomes part of the routine around it. */
    boolean takes(int open, int depth) {
        boolean small = commands.partner(open) - open <= SMALL_LOOP;
        if (!small && !scope.includes(open)) {
            return false;
        }
        scope.taken(open);
        boolean tooDeep = !small && depth >= MAX_DEPTH;
        // A routine of its own assumes nothing about the cells, so no pass can find the loop dead there.
        if (tooDeep || (feedback.wasDroppedWrongly(open) && starts.add(open))) {
            apart.add(new Span(open, commands.partner(open) + 1));
        }
        return !tooDeep;
    }

    /** Whether the commands of a routine or a body end before this one, for want of budget. */
    boolean cutsAt(int pc, int from, int to) {
        boolean cuts = !budget.hasRows() && budget.mayCut(commands.rowOf(to) - commands.rowOf(from));
        cutAt = cuts && cutAt == NOT_CUT ? pc : cutAt;
        return cuts;
    }

    /** The first command from here on that is not in a loop. */
    int skipLoops(int from) {
        int pc = from;
        while (commands.at(pc) == Command.OPEN) {
            pc = commands.partner(pc) + 1;
        }
        return pc;
    }

    private void addRoutine(int from, int to) {
        starts.add(from);
        BlockTranslator routine = new BlockTranslator(this, from, 0, 0);
        // Every cell is 0 at the start of most runs, so loops there are comments.
        int start = from == 0 && !feedback.hasStartedAtNonzero() ? skipLoops(0) : from;
        int end = routine.translate(start, to);
        if (cutAt != NOT_CUT) {
            scope.putOff(new Span(cutAt, to));
        }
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
}
