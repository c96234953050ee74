package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.SideExit;

/**
 * The part of {@link Propagation} that handles branches. It decides those that it can, moves the checks of a
 * {@link PointerConditional} out of its arms, and offers what is left to {@link IfConversion}.
 */
final class Conditionals {
    private final Propagation walker;
    private final IfConversion ifConversion;

    Conditionals(Propagation walker) {
        this.walker = walker;
        this.ifConversion = new IfConversion(walker.width, walker.wraps, walker.budget);
    }

    /** Walks both arms, and adds what they come to. */
    void add(Op.If conditional, BlockBuilder out) {
        int offset = conditional.offset();
        Facts before = out.facts();
        if (before.find(offset) >= 0) {
            walker.addAll((before.has(offset, 0) ? conditional.otherwise() : conditional.body()).ops(), out);
            return;
        }
        List<Op.ValueGuard> checks = checksOf(conditional);
        List<Assign> flags = takeBackFlags(checks, offset, out);
        BlockBuilder nonzero = walkArm(flags, conditional.body(), out.facts());
        List<Op> body = nonzero.finish();
        while (!body.isEmpty() && body.getFirst() instanceof Op.ValueGuard check && isHoistable(check, conditional)) {
            body.removeFirst();
            SideExit start = new SideExit(conditional.speculated(), offset,
                    flags).mispredicting(conditional.speculated());
            out.expect(new Op.ValueGuard(check.offset(), check.value(), true, start));
        }
        Facts atZero = out.facts().with(offset, 0);
        BlockBuilder zero = walkArm(flags, conditional.otherwise(), atZero);
        if (body.isEmpty() && !checks.isEmpty()) {
            expectUnchanged(conditional, checks, atZero, zero);
        }
        addWalked(new Op.If(offset, new Block(body), new Block(zero.finish()), SideExit.NO_LOOP),
                zero.facts().or(nonzero.facts()), out);
    }

    /** Adds a conditional whose arms need no walk, and after which some facts hold. */
    void addWalked(Op.If conditional, Facts after, BlockBuilder out) {
        int offset = conditional.offset();
        List<Op> body = conditional.body().ops();
        List<Op> otherwise = conditional.otherwise().ops();
        // What ends by testing the same cell again does nothing if that was 0, and so can stand after the branch.
        Op retest = otherwise.isEmpty() && endsWithRetest(body, offset) ? body.getLast() : null;
        List<Op> selecting = continuesChain(conditional, out) ? null : ifConversion.convert(offset,
                retest == null ? body : body.subList(0, body.size() - 1), otherwise, out.facts());
        if (selecting == null) {
            out.add(conditional, after);
            return;
        }
        walker.addAll(selecting, out);
        if (retest != null) {
            out.add(retest, after);
        }
    }

    private BlockBuilder walkArm(List<Assign> flags, Block arm, Facts facts) {
        BlockBuilder out = new BlockBuilder(walker.width, facts, walker.budget);
        if (!flags.isEmpty()) {
            out.update(flags);
        }
        walker.addAll(arm.ops(), out);
        return out;
    }

    /** A flag that is set just before the branch and cleared in each arm need never be stored. */
    private static List<Assign> takeBackFlags(List<Op.ValueGuard> checks, int tested, BlockBuilder out) {
        List<Assign> flags = new ArrayList<>();
        for (Op.ValueGuard check : checks) {
            Assign change = check.offset() == tested ? null : out.takeBack(check.offset());
            if (change != null) {
                flags.add(change);
            }
        }
        return flags;
    }

    /**
     * Lets the next of a chain of such tests rely on its cells. An arm that does not change them itself may still have
     * lost sight of them, in a cold loop or among too many facts.
     */
    private static void expectUnchanged(Op.If conditional, List<Op.ValueGuard> checks, Facts before, BlockBuilder arm) {
        SideExit end = ((Op.ValueGuard) conditional.otherwise().ops().getLast()).sideExit();
        Block walked = new Block(arm.finish());
        List<Integer> cells = new ArrayList<>(List.of(conditional.offset()));
        for (Op.ValueGuard check : checks) {
            cells.add(check.offset());
        }
        for (int cell : cells) {
            int index = before.find(cell);
            if (index >= 0 && arm.facts().find(cell) < 0 && !walked.writes(cell)) {
                arm.expect(new Op.ValueGuard(cell, before.value(index), true, end));
            }
        }
    }

    private static List<Op.ValueGuard> checksOf(Op.If conditional) {
        List<Op.ValueGuard> checks = new ArrayList<>();
        for (Op op : conditional.speculated() == SideExit.NO_LOOP ? List.<Op>of() : conditional.body().ops()) {
            if (op instanceof Op.ValueGuard check && isHoistable(check, conditional)) {
                checks.add(check);
            }
        }
        return checks;
    }

    private static boolean isHoistable(Op.ValueGuard check, Op.If conditional) {
        return check.equal() && conditional.speculated() != SideExit.NO_LOOP
                && check.sideExit().mispredicted() == conditional.speculated();
    }

    /** A branch that counts stays inside: as a selection, it could leave at its test for a thread that went past. */
    private static boolean endsWithRetest(List<Op> body, int offset) {
        Op last = body.isEmpty() ? null : body.getLast();
        return (last instanceof Op.If inner && inner.offset() == offset && inner.otherwise().isEmpty()
                && !(body.getFirst() instanceof Op.Count))
                || (last instanceof Op.Loop loop && loop.offset() == offset && loop.body().stays());
    }

    /** Such a test is left as it is, for {@link Switches}. */
    private static boolean continuesChain(Op.If conditional, BlockBuilder out) {
        int offset = conditional.offset();
        return Switches.isCase(conditional, offset) && Switches.isCase(out.last(), offset) && out.holdsBackOnly(offset);
    }
}
