package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;

/**
 * Places the {@link Op.ValueGuard}s on which speculative code rests. A {@link PointerConditional} starts with guards in
 * both arms. Hoisted out of the arms and then out of the loops around them, they run once, and leave plain assignments
 * behind. For example, {@code while [0]: expect [2] = 0; ...} becomes {@code expect [2] = 0; while [0]: ...} if each
 * iteration leaves that 0 for the next.
 */
final class Speculation {
    private Speculation() { }

    /**
     * A flag that is set just before a pointer conditional and cleared in each arm need never be stored. This takes its
     * pending change out of the code before the branch, for the arms to start with.
     */
    static List<Assign> takeBackFlags(Op.If conditional, BlockBuilder out) {
        List<Assign> flags = new ArrayList<>();
        for (int cell : guardedCells(conditional)) {
            Assign change = cell == conditional.offset() ? null : out.takeBack(cell);
            if (change != null) {
                flags.add(change);
            }
        }
        return flags;
    }

    /** Moves the guards that open a pointer conditional's first arm before the branch, and returns the arm's rest. */
    static List<Op> hoistFromArm(Op.If conditional, List<Assign> flags, List<Op> arm, BlockBuilder out) {
        int loop = conditional.speculated();
        while (!arm.isEmpty() && arm.getFirst() instanceof Op.ValueGuard guard && belongsTo(conditional, guard)) {
            arm.removeFirst();
            out.guard(guard.exitingAt(new SideExit(loop, conditional.offset(), flags).mispredicting(loop)));
        }
        return arm;
    }

    /** Moves the guards that open a loop's body before it, if each iteration makes them true. Returns their facts. */
    static Facts hoistFromLoop(List<Op> body, OsrEntry head, Facts afterIteration, BlockBuilder out) {
        Facts hoisted = Facts.NONE;
        int index = 0;
        while (index < body.size() && body.get(index) instanceof Op.ValueGuard guard) {
            int cell = guard.offset();
            boolean contradicts = out.facts().find(cell) >= 0 && !out.facts().has(cell, guard.value());
            if (guard.equal() && cell != head.offset() && !contradicts && afterIteration.has(cell, guard.value())) {
                body.remove(index);
                hoisted = hoisted.and(Facts.NONE.with(cell, guard.value()));
                out.guard(guard.exitingAt(
                        new SideExit(head.pc(), head.offset()).mispredicting(guard.sideExit().mispredicted())));
            } else {
                index++;
            }
        }
        return hoisted;
    }

    /**
     * Ends a pointer conditional's second arm with guards for the cells that the next one in a chain relies on. The arm
     * may have lost those facts without changing the cells: in a cold loop, or among too many facts.
     */
    static void guardForNextTest(Op.If conditional, Facts before, BlockBuilder arm) {
        List<Integer> cells = guardedCells(conditional);
        if (cells.isEmpty()) {
            return;
        }
        SideExit end = ((Op.ValueGuard) conditional.otherwise().ops().getLast()).sideExit();
        Block walked = new Block(arm.finish());
        cells.addFirst(conditional.offset());
        for (int cell : cells) {
            int index = before.find(cell);
            if (index >= 0 && arm.facts().find(cell) < 0 && !walked.writes(cell)) {
                arm.guard(new Op.ValueGuard(cell, before.value(index), true, end));
            }
        }
    }

    /** Ends an iteration with guards for the invariants that it has forgotten, and that its entries do not check. */
    static void guardForgotten(Facts invariants, OsrEntry head, BlockBuilder iteration) {
        Facts known = iteration.facts();
        for (int i = 0; i < invariants.size(); i++) {
            if (!known.has(invariants.offset(i), invariants.value(i))) {
                iteration.guard(new Op.ValueGuard(invariants.offset(i), invariants.value(i), true,
                        new SideExit(head.pc(), head.offset())));
            }
        }
    }

    private static List<Integer> guardedCells(Op.If conditional) {
        List<Integer> cells = new ArrayList<>();
        for (Op op : conditional.speculated() == SideExit.NO_LOOP ? List.<Op>of() : conditional.body().ops()) {
            if (op instanceof Op.ValueGuard guard && belongsTo(conditional, guard)) {
                cells.add(guard.offset());
            }
        }
        return cells;
    }

    private static boolean belongsTo(Op.If conditional, Op.ValueGuard guard) {
        return guard.equal() && conditional.speculated() != SideExit.NO_LOOP
                && guard.sideExit().mispredicted() == conditional.speculated();
    }
}
