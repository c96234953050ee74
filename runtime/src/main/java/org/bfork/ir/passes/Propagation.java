package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.Invariants;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Constant and copy propagation. It walks the IR once with the {@link Facts} that hold at each point, folds them in,
 * and drops what cannot run. So {@code [-]++[->+++<]} comes to {@code [1] += 6; [0] = 0}.
 *
 * <p>This file has the walk, and nothing that it calls walks again. A {@link BlockBuilder} simplifies straight code.
 * Once the inside of a branch or a loop is simple, {@link IfConversion} or {@link ClosedForms} may make straight code
 * of that too, and the code around it can then follow. This is why they are rules of this pass, and not passes.
 * {@link Speculation} moves the guards that are in their way.
 */
final class Propagation {
    /** Only bodies this small are worth a second walk. */
    private static final int SMALL_BODY = 48;

    private final Compilation compilation;
    private final CellWidth width;
    private final CompileBudget budget;
    private final IfConversion ifConversion;
    private final ClosedForms closedForms;
    /** Routines for the loops that have become arithmetic, for a thread that a lower tier has brought there. */
    private final List<Op> solvedLoops = new ArrayList<>();

    Propagation(Compilation compilation) {
        this.compilation = compilation;
        this.budget = compilation.budget();
        this.width = compilation.width();
        this.ifConversion = new IfConversion(width, compilation.wraps(), budget);
        this.closedForms = new ClosedForms(width, budget);
    }

    static Block apply(Block routines, Compilation compilation) {
        Propagation propagation = new Propagation(compilation);
        List<Op> result = propagation.walk(routines.ops(), Facts.NONE).finish();
        result.addAll(propagation.solvedLoops);
        return new Block(result);
    }

    BlockBuilder walk(List<Op> ops, Facts facts) {
        return addAll(ops, new BlockBuilder(width, facts, budget));
    }

    boolean mayWalkAgain(Block body) {
        return body.size() <= SMALL_BODY && !body.hasEntries() && budget.spend(body.weight());
    }

    private BlockBuilder addAll(List<Op> ops, BlockBuilder out) {
        for (int i = 0; i < ops.size(); i++) {
            add(ops.get(i), out);
        }
        return out;
    }

    private void add(Op op, BlockBuilder out) {
        switch (op) {
            case Op.Update update -> out.update(update.assigns());
            case Op.Count count -> out.count(count);
            case Op.Loop loop -> addLoop(loop, out);
            case Op.BoundsGuard guard -> addBoundsGuard(guard.entry(), out);
            case Op.ValueGuard guard -> out.guard(guard);
            case Op.If conditional -> addBranch(conditional, out);
            case Op.BoundedAdd add -> addBounded(add, out);
            case Op.Move move -> out.add(op, out.facts().shifted(-move.distance()));
            case Op.Output _ -> out.add(op, out.facts());
            case Op.Input input -> out.add(op, out.facts().without(input.sideExit().offset()));
            case Op.ColdLoop coldLoop -> out.add(op, coldLoop.entry().facts());
            case Op.Scan scan -> {
                if (!out.facts().has(scan.sideExit().offset(), scan.sought())) {
                    out.add(op, Facts.NONE.with(scan.sideExit().offset(), scan.sought()));
                }
            }
            case Op.Exit _, Op.BoundedMove _, Op.Skip _, Op.Switch _ -> out.add(op, Facts.NONE);
        }
    }

    /** A thread may have met an edge on its way to this entry, so all but the current cell is forgotten there. */
    private static void addBoundsGuard(OsrEntry entry, BlockBuilder out) {
        Facts kept = out.facts().or(Facts.NONE.with(entry.offset(), 0));
        out.add(new Op.BoundsGuard(entry.assuming(kept)), kept);
    }

    /** A sum that is known to fit needs no check. */
    private void addBounded(Op.BoundedAdd add, BlockBuilder out) {
        Facts facts = out.facts();
        Polynomial value = facts.valueOf(add.offset());
        Polynomial times = add.source() == null ? Polynomial.ONE : facts.valueOf(add.source());
        boolean fits;
        if (times.isConstant()) {
            fits = times.constant() == 0 || (value.isConstant()
                    && width.fits(value.constant() & width.top(), add.factor(), times.constant() & width.top()));
        } else {
            fits = add.factor() == 1 && facts.has(add.offset(), 0);
        }
        if (fits) {
            out.update(List.of(Assign.add(add.offset(), times.times(add.factor()))));
        } else {
            out.add(add, facts.without(add.offset()));
        }
    }

    private void addBranch(Op.If conditional, BlockBuilder out) {
        int offset = conditional.offset();
        if (out.facts().find(offset) >= 0) {
            addAll((out.facts().has(offset, 0) ? conditional.otherwise() : conditional.body()).ops(), out);
            return;
        }
        List<Assign> flags = Speculation.takeBackFlags(conditional, out);
        BlockBuilder nonzero = walkArm(flags, conditional.body(), out.facts());
        List<Op> body = Speculation.hoistFromArm(conditional, flags, nonzero.finish(), out);
        Facts atZero = out.facts().with(offset, 0);
        BlockBuilder zero = walkArm(flags, conditional.otherwise(), atZero);
        if (body.isEmpty()) {
            Speculation.guardForNextTest(conditional, atZero, zero);
        }
        Op.If walked = new Op.If(offset, new Block(body), new Block(zero.finish()), SideExit.NO_LOOP);
        Facts after = zero.facts().or(nonzero.facts());
        IfConversion.Result selection =
                Switches.continuesChain(walked, out) ? null : ifConversion.convert(walked, out.facts());
        if (selection == null) {
            out.add(walked, after);
        } else {
            addAll(selection.ops(), out);
            if (selection.retest() != null) {
                out.add(selection.retest(), after);
            }
        }
    }

    private BlockBuilder walkArm(List<Assign> flags, Block arm, Facts facts) {
        BlockBuilder out = new BlockBuilder(width, facts, budget);
        if (!flags.isEmpty()) {
            out.update(flags);
        }
        return addAll(arm.ops(), out);
    }

    private void addLoop(Op.Loop loop, BlockBuilder out) {
        int offset = loop.offset();
        if (out.facts().has(offset, 0)) {
            return;
        }
        Facts assumed = Invariants.of(out.facts().without(offset), loop.body(), budget);
        BlockBuilder iteration = walk(loop.body().ops(), assumed);
        if (loop.body().hasEntries()) {
            Speculation.guardForgotten(assumed, loop.head(), iteration);
        }
        List<Op> ops = iteration.finish();
        Facts after = iteration.facts();
        if (loop.body().isStationary()) {
            assumed = assumed.and(Speculation.hoistFromLoop(ops, loop.head(), after, out));
        }
        Block body = new Block(ops);
        Facts invariants = out.facts().or(after).without(offset);
        if (!assumed.includes(invariants) && body.isStationary() && mayWalkAgain(body)) {
            // The walk has found invariants that the body's shape alone did not show.
            body = new Block(walk(ops, invariants).finish());
        }
        Op.Loop walked = new Op.Loop(loop.head().assuming(assumed.and(invariants)), body);
        List<Op> solution = solve(walked, after);
        if (solution == null) {
            out.add(walked, invariants.with(offset, 0));
        } else {
            addAll(solution, out);
        }
    }

    private @Nullable List<Op> solve(Op.Loop loop, Facts afterIteration) {
        int open = loop.head().pc();
        if (!compilation.wraps() || !loop.body().isStationary() || compilation.feedback().wasMispredicted(open)
                || !mayWalkAgain(loop.body())) {
            return null;
        }
        List<Op> solution = closedForms.solve(loop);
        if (solution == null && afterIteration.size() > 0) {
            solution =
                    closedForms.solveAfterFirst(loop, walk(loop.body().ops(), afterIteration).finish(), afterIteration);
        }
        // The solution stands twice: in the loop's place, and as a routine of its own.
        if (solution == null || !budget.grow(2L * new Block(solution).weight())) {
            return null;
        }
        solvedLoops.add(new Op.BoundsGuard(loop.head()));
        solvedLoops.addAll(solution);
        solvedLoops.add(new Op.Exit(new SideExit(compilation.commands().partner(open) + 1, loop.offset())));
        return solution;
    }
}
