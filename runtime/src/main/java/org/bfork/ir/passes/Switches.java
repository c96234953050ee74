package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.analysis.Invariants;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Turns a chain of tests into a jump table. Compilers to Brainfuck dispatch and index with such chains: {@code unless
 * [0]: A; [0] += -1; unless [0]: B; [0] += -1; ...} runs the one case that the cell's value picks.
 */
final class Switches {
    private static final int MIN_CASES = 4;
    /** Keeps the table small, and its values distinct in any cell. */
    private static final int MAX_VALUES = 256;
    private static final int MAX_STEP = 16;

    private final CellWidth width;
    private final CompileBudget budget;

    private Switches(CellWidth width, CompileBudget budget) {
        this.width = width;
        this.budget = budget;
    }

    static Block apply(Block routines, Compilation compilation) {
        return new Switches(compilation.width(), compilation.budget()).rewrite(routines);
    }

    /** Whether a branch that is about to be added is a further case, which must stay a branch until this pass. */
    static boolean continuesChain(Op.If conditional, BlockBuilder out) {
        int offset = conditional.offset();
        return isCase(conditional, offset) && isCase(out.last(), offset) && out.holdsBackOnly(offset);
    }

    /** Whether an operation does something only if this cell is 0. */
    private static boolean isCase(@Nullable Op op, int offset) {
        return op instanceof Op.If conditional && conditional.offset() == offset && conditional.body().isEmpty()
                && !conditional.otherwise().isEmpty();
    }

    private Block rewrite(Block block) {
        return block.hasElse() ? new Block(rewriteAll(block.ops())) : block;
    }

    private List<Op> rewriteAll(List<Op> ops) {
        List<Op> result = new ArrayList<>(ops.size());
        int index = 0;
        while (index < ops.size()) {
            int end = ops.get(index) instanceof Op.If first ? endOfChain(ops, index, first.offset()) : index;
            if (end - index >= 2 * MIN_CASES - 1) {
                addSwitch(ops.subList(index, end), result);
                index = end;
            } else {
                result.add(ops.get(index++).withBodies(this::rewrite));
            }
        }
        return result;
    }

    /** A chain is cases with a step between each two, all in one direction. */
    private int endOfChain(List<Op> ops, int start, int offset) {
        // The shape is looked at first, since following an arm takes longer.
        if (start + 2 * (MIN_CASES - 1) >= ops.size() || stepOf(ops.get(start + 1), offset) == 0
                || !leavesZero(ops.get(start), offset)) {
            return start;
        }
        int last = start;
        long total = 0;
        while (last + 2 < ops.size()) {
            long step = stepOf(ops.get(last + 1), offset);
            if (step == 0 || step * total < 0 || Math.abs(total + step) >= MAX_VALUES
                    || !leavesZero(ops.get(last + 2), offset)) {
                break;
            }
            total += step;
            last += 2;
        }
        return last + 1;
    }

    /** Only then is it certain that no later case of the chain runs too. An entry inside must have checked it. */
    private boolean leavesZero(Op op, int offset) {
        if (!isCase(op, offset)) {
            return false;
        }
        Block arm = ((Op.If) op).otherwise();
        return Invariants.of(Facts.NONE.with(offset, 0), arm, budget).size() == 1
                && !(arm.hasEntries() && arm.writes(offset));
    }

    private static long stepOf(Op op, int offset) {
        Polynomial step = op instanceof Op.Update update && update.assigns().size() == 1
                && update.assigns().getFirst().offset() == offset ? update.assigns().getFirst().increment() : null;
        return step != null && step.isConstant() && step.constant() >= -MAX_STEP && step.constant() <= MAX_STEP
                ? step.constant() : 0;
    }

    private void addSwitch(List<Op> chain, List<Op> result) {
        int offset = ((Op.If) chain.getFirst()).offset();
        List<Block> bodies = new ArrayList<>();
        long total = 0;
        for (Op op : chain) {
            if (op instanceof Op.If conditional) {
                bodies.addAll(Collections.nCopies((int) Math.abs(total) - bodies.size(), Block.EMPTY));
                bodies.add(caseBody(offset, -total, rewrite(conditional.otherwise())));
            } else {
                total += stepOf(op, offset);
            }
        }
        result.add(new Op.Switch(offset, Math.min(0, -total), total < 0 ? bodies : bodies.reversed()));
        result.add(new Op.Update(List.of(Assign.add(offset, Polynomial.of(width.signed(total))))));
    }

    /** The steps before a case are made for it, and taken back after it, since the switch is followed by all steps. */
    private Block caseBody(int offset, long value, Block arm) {
        List<Op> ops = new ArrayList<>(arm.ops().size() + 2);
        ops.add(new Op.Update(List.of(new Assign(offset, Polynomial.of(0)))));
        ops.addAll(arm.ops());
        ops.add(new Op.Update(List.of(new Assign(offset, Polynomial.of(width.signed(value))))));
        return new Block(ops);
    }
}
