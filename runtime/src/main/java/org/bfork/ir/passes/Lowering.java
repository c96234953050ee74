package org.bfork.ir.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Op;
import org.bfork.ir.Site;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Turns commands into a list of routines, each from a guard to an exit, whose operations a {@link Sequence} gathers.
 * A loop that is cold or very deep is left to the stepper, and what is hot inside it becomes a routine of its own. So
 * no pass recurses further than the depth here.
 */
final class Lowering {
    private static final int MAX_DEPTH = 100;
    /** A loop of so few commands costs less to keep than to leave out. */
    private static final int SMALL_LOOP = 64;

    final Commands commands;
    final Focus focus;
    final CompileBudget budget;
    final boolean wraps;

    private final List<Op> routines = new ArrayList<>();
    /** Loops that were left out, and have yet to be searched. */
    private final Deque<Integer> leftOut = new ArrayDeque<>();

    private Lowering(Commands commands, Focus focus, CompileBudget budget) {
        this.budget = budget;
        this.commands = commands;
        this.focus = focus;
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
    }

    static List<Op> lower(Commands commands, Focus focus, CompileBudget budget) {
        Lowering lowering = new Lowering(commands, focus, budget);
        if (focus.isWhole()) {
            lowering.addRoutine(0, commands.size());
        } else {
            lowering.addHotLoops(0, commands.size());
        }
        while (!lowering.leftOut.isEmpty() && budget.hasRows()) {
            int open = lowering.leftOut.removeFirst();
            lowering.addHotLoops(open, commands.partner(open));
        }
        return lowering.routines;
    }

    /** Whether a loop at some depth is left to the stepper. If so, it is searched later. */
    boolean leavesOut(int open, int depth) {
        boolean leaves = commands.partner(open) - open > SMALL_LOOP && (depth >= MAX_DEPTH || !isHot(open));
        if (leaves && isEntered(open)) {
            leftOut.add(open);
        }
        return leaves;
    }

    /** The first command from here on that is not in a loop. */
    int skipLoops(int from) {
        int pc = from;
        while (commands.at(pc) == Command.OPEN) {
            pc = commands.partner(pc) + 1;
        }
        return pc;
    }

    private void addHotLoops(int from, int to) {
        int pc = from;
        while (pc < to && budget.hasRows()) {
            if (commands.at(pc) == Command.OPEN && isHot(pc)) {
                addRoutine(pc, commands.partner(pc) + 1);
                pc = commands.partner(pc);
            } else if (commands.at(pc) == Command.OPEN && !isEntered(pc)) {
                pc = commands.partner(pc);
            }
            pc = commands.nextRow(pc);
        }
    }

    private boolean isHot(int open) {
        return focus.isWhole() || focus.isHot(open);
    }

    private boolean isEntered(int open) {
        return focus.isWhole() || focus.isEntered(open);
    }

    private void addRoutine(int from, int to) {
        Sequence routine = new Sequence(this, from, 0, 0);
        // Every cell is 0 at the start, so loops there are comments.
        int end = routine.lower(from == 0 ? skipLoops(0) : from, to);
        routines.addAll(routine.guarded());
        routines.add(new Op.Exit(new Site(end, routine.offset())));
    }
}
