package org.bfork.ir.passes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.bfork.ir.CompileBudget;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/**
 * Decides what goes into which routine. A cold loop is left to a lower tier. A very deep one becomes a routine of its
 * own, which bounds the recursion of every pass.
 *
 * <p>A long routine is cut where the budget runs out, and the rest is put off as one span. However many loops the cut
 * goes through, a thread then crosses it once on its way forwards, and once on its way back.
 */
final class RoutinePlan {
    private static final int MAX_DEPTH = 100;
    /** A loop of so few commands costs less to keep than to leave out. */
    private static final int SMALL_LOOP = 64;
    private static final int NOT_CUT = -1;

    private final Commands commands;
    private final CompileScope scope;
    private final CompileBudget budget;
    /** The loops that are to become routines of their own, and the starts of all routines so far. */
    private final Deque<Span> apart = new ArrayDeque<>();
    private final Set<Integer> starts = new HashSet<>();
    private int cutAt = NOT_CUT;

    RoutinePlan(Compilation compilation) {
        this.commands = compilation.commands();
        this.scope = compilation.scope();
        this.budget = compilation.budget();
    }

    @Nullable Span first() {
        return scope.takesStart() ? start(new Span(0, commands.size())) : next();
    }

    /** The routine after one that has been translated. Null ends the piece, and what is left is then put off. */
    @Nullable Span after(Span done) {
        if (cutAt != NOT_CUT) {
            scope.putOff(new Span(cutAt, done.to()));
        }
        return next();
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
        if (tooDeep || (scope.feedback().wasDroppedWrongly(open) && starts.add(open))) {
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

    private @Nullable Span next() {
        if (!budget.hasRows()) {
            apart.forEach(scope::putOff);
            return null;
        }
        Span next = apart.isEmpty() ? scope.next() : apart.removeFirst();
        return next == null ? null : start(next);
    }

    private Span start(Span routine) {
        starts.add(routine.from());
        return routine;
    }
}
