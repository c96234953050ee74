package org.bfork.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Turns commands into operations: folds rows of commands, replaces moves by offsets, and puts one guard before each
 * region, which is as much code as runs without the base pointer moving.
 *
 * <p>The result is a list of routines, each from a guard to an exit. A loop that is cold or very deep is left to the
 * stepper, and what is hot inside it becomes a routine of its own. So no pass recurses further than the depth here.
 */
final class Lowering {
    private static final int MAX_DEPTH = 100;
    /** A loop of so few commands costs less to keep than to leave out. */
    private static final int SMALL_LOOP = 64;
    /** Later passes follow updates of a modest size only. */
    private static final int MAX_ADDITIONS = 16;
    /** Keeps every address far from overflowing. */
    private static final int MAX_OFFSET = 1 << 24;

    private final Commands commands;
    private final Focus focus;
    private final boolean wraps;
    private final List<Op> routines = new ArrayList<>();
    /** Loops that were left out, and have yet to be searched. */
    private final Deque<Integer> leftOut = new ArrayDeque<>();
    private final CompileBudget budget;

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

    private void addHotLoops(int from, int to) {
        int pc = from;
        while (pc < to && budget.hasRows()) {
            if (commands.at(pc) == Command.OPEN && isHot(pc)) {
                addRoutine(pc, commands.partner(pc) + 1);
                pc = commands.partner(pc);
            }
            pc = commands.nextRow(pc);
        }
    }

    private boolean isHot(int open) {
        return focus.isWhole() || focus.isHot(open);
    }

    private void addRoutine(int from, int to) {
        Sequence routine = new Sequence(from, 0);
        // Every cell is 0 at the start, so loops there are comments.
        int end = routine.lower(from == 0 ? skipLoops(0) : from, to, 0);
        routine.add(new Op.Exit(new Site(end, routine.offset)));
        routine.endRegion();
        routines.addAll(routine.ops);
    }

    private int skipLoops(int from) {
        int pc = from;
        while (commands.at(pc) == Command.OPEN) {
            pc = commands.partner(pc) + 1;
        }
        return pc;
    }

    /** The operations of one routine or loop body, as they are gathered. */
    private final class Sequence {
        private final List<Op> ops = new ArrayList<>();
        private final int startOffset;
        private List<Assign> additions = new ArrayList<>();
        private int offset;
        private int regionIndex;
        private int regionPc;
        private int regionOffset;
        private Reach reach;
        private boolean severalRegions;

        Sequence(int pc, int offset) {
            this.startOffset = offset;
            this.offset = offset;
            this.regionPc = pc;
            this.regionOffset = offset;
            this.reach = Reach.of(offset);
        }

        /** Returns the command at which it has ended, which is past {@code to} if dead loops follow. */
        int lower(int from, int to, int depth) {
            int pc = from;
            while (pc < to) {
                if (!budget.hasRows()) {
                    leaveUntil(pc, to);
                    return to;
                }
                budget.takeRows(1);
                pc = lowerRow(pc, depth);
            }
            return pc;
        }

        private int lowerRow(int pc, int depth) {
            switch (commands.at(pc)) {
                case RIGHT -> move(pc, commands.repeats(pc));
                case LEFT -> move(pc, -commands.repeats(pc));
                case INCREMENT -> add(pc, commands.repeats(pc));
                case DECREMENT -> add(pc, -commands.repeats(pc));
                case OUTPUT -> add(new Op.Output(new Site(pc, offset)));
                case INPUT -> add(new Op.Input(new Site(pc, offset)));
                case OPEN -> {
                    // A loop ends on a 0, so loops right after it never run.
                    int next = skipLoops(pc);
                    loop(pc, next, depth);
                    return next;
                }
                case FORK, DUMP, CLOSE, END -> leaveUntil(pc, pc + 1);
            }
            return commands.nextRow(pc);
        }

        private void move(int pc, int distance) {
            if (Math.abs(offset + distance) > MAX_OFFSET) {
                leaveUntil(pc, commands.nextRow(pc));
            } else {
                offset += distance;
                reach = reach.including(offset);
            }
        }

        private void add(int pc, int amount) {
            if (wraps) {
                additions.add(Assign.add(offset, Polynomial.of(amount)));
                if (additions.size() == MAX_ADDITIONS) {
                    flush();
                }
            } else {
                add(new Op.BoundedAdd(offset, amount, null, new Site(pc, offset)));
            }
        }

        private void loop(int open, int next, int depth) {
            FlatLoop flat = FlatLoop.at(commands, open);
            if (flat != null && Math.max(-flat.reach().low(), flat.reach().high()) <= MAX_OFFSET) {
                flatLoop(flat, open, next);
                return;
            }
            int close = commands.partner(open);
            if (close - open > SMALL_LOOP && (depth >= MAX_DEPTH || !isHot(open))) {
                leftOut.add(open);
                add(new Op.If(offset, new Block(List.of(new Op.Exit(new Site(open, offset))))));
                startRegion(next);
                return;
            }
            Sequence body = new Sequence(open + 1, offset);
            body.lower(open + 1, close, depth + 1);
            body.flush();
            boolean sharesGuard = !body.severalRegions && body.offset == offset && !focus.isNearEdge(open);
            if (sharesGuard) {
                reach = reach.hull(body.reach);
            } else {
                body.endRegion();
                if (body.offset != offset) {
                    body.ops.add(new Op.Move(body.offset - offset));
                }
            }
            add(new Op.Loop(new Entry(open, offset, body.reach, Facts.NONE), new Block(body.ops)));
            if (!sharesGuard) {
                startRegion(next);
            }
        }

        private void flatLoop(FlatLoop flat, int open, int next) {
            budget.takeRows(flat.cells());
            Reach cells = flat.reach().shifted(offset);
            if (focus.isNearEdge(open)) {
                // It leaves at its own entry: the stepper would come straight back there from any earlier command.
                List<Op> solved = flat.toOps(open + 1, offset);
                solved.addFirst(new Op.Guard(new Entry(open + 1, offset, cells, Facts.NONE)));
                add(new Op.If(offset, new Block(solved)));
                startRegion(next);
            } else {
                flush();
                ops.addAll(flat.toOps(open, offset));
                reach = reach.hull(cells);
            }
        }

        /** Leaves some commands to the stepper. */
        private void leaveUntil(int pc, int next) {
            add(new Op.Exit(new Site(pc, offset)));
            offset = startOffset;
            startRegion(next);
        }

        private void add(Op op) {
            flush();
            ops.add(op);
        }

        private void flush() {
            if (!additions.isEmpty()) {
                ops.add(new Op.Update(additions));
                additions = new ArrayList<>();
            }
        }

        private void startRegion(int pc) {
            endRegion();
            severalRegions = true;
            regionIndex = ops.size();
            regionPc = pc;
            regionOffset = offset;
            reach = Reach.of(offset);
        }

        private void endRegion() {
            ops.add(regionIndex, new Op.Guard(new Entry(regionPc, regionOffset, reach, Facts.NONE)));
        }
    }
}
