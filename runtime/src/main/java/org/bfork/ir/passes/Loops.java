package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.SideExit;
import org.bfork.ir.analysis.Invariants;
import org.bfork.syntax.Commands;

/**
 * The part of {@link Propagation} that handles loops. It finds what holds on every iteration, turns loops that run at
 * most once into conditionals, and offers the others to {@link Scans}, {@link ClosedForms} and {@link Peeling}.
 */
final class Loops {
    private final Propagation walker;
    private final Conditionals conditionals;
    private final Commands commands;
    private final Feedback feedback;
    private final ClosedForms closedForms;
    private final List<Op> sideRoutines = new ArrayList<>();

    Loops(Propagation walker, Conditionals conditionals, Commands commands, Feedback feedback) {
        this.walker = walker;
        this.conditionals = conditionals;
        this.commands = commands;
        this.feedback = feedback;
        this.closedForms = new ClosedForms(walker);
    }

    /** Routines for the loops that have become arithmetic, for a thread that the stepper has brought there. */
    List<Op> sideRoutines() {
        return sideRoutines;
    }

    void add(Op.Loop loop, BlockBuilder out) {
        int offset = loop.offset();
        Facts before = out.facts();
        if (before.has(offset, 0)) {
            return;
        }
        if (Invariants.clears(offset, loop.body(), walker.budget)) {
            conditionals.add(new Op.If(offset, loop.body(), Block.EMPTY, SideExit.NO_LOOP), out);
            return;
        }
        Facts always = Invariants.of(before.without(offset), loop.body(), walker.budget);
        BlockBuilder iteration = walker.walk(loop.body().ops(), always);
        if (iteration.facts().has(offset, 0)) {
            addOnce(new Op.If(offset, iteration.finish()), iteration.facts(), out);
            return;
        }
        if (loop.body().hasEntries()) {
            expectForgotten(always, loop.head(), iteration);
        }
        List<Op> ops = iteration.finish();
        Facts after = iteration.facts();
        always = loop.body().stays() ? always.and(hoistChecks(ops, loop.head(), after, out)) : always;
        Block body = new Block(ops);
        Facts restored = out.facts().or(after).without(offset);
        if (!always.includes(restored) && body.stays() && walker.mayWalkAgain(body)) {
            // Scratch cells that each iteration leaves as it found them are known at the start of every iteration.
            body = new Block(walker.walk(ops, restored).finish());
        }
        Op.Loop walked = new Op.Loop(loop.head().assuming(always.and(restored)), body);
        if (!addRewritten(walked, after, out)) {
            Op.If peeled = walker.mayWalkAgain(body) ? Peeling.peel(walked, after, walker) : null;
            out.add(peeled != null && walker.budget.grow(body.weight()) ? peeled : walked, restored.with(offset, 0));
        }
    }

    private void addOnce(Op.If conditional, Facts afterBody, BlockBuilder out) {
        if (walker.mayWalkAgain(conditional.body())) {
            conditionals.add(conditional, out);
        } else {
            conditionals.addWalked(conditional, out.facts().with(conditional.offset(), 0).or(afterBody), out);
        }
    }

    /**
     * An entry inside the body checks only what the strided loop still knew there, so the next iteration may need the
     * rest.
     */
    private static void expectForgotten(Facts always, OsrEntry head, BlockBuilder iteration) {
        Facts known = iteration.facts();
        for (int i = 0; i < always.size(); i++) {
            if (!known.has(always.offset(i), always.value(i))) {
                iteration.expect(new Op.ValueGuard(always.offset(i), always.value(i), true,
                        new SideExit(head.pc(), head.offset())));
            }
        }
    }

    /** Checks before the loop what each iteration expects at its start and leaves for the next. Returns those facts. */
    private static Facts hoistChecks(List<Op> body, OsrEntry head, Facts afterIteration, BlockBuilder out) {
        Facts hoisted = Facts.NONE;
        int index = 0;
        while (index < body.size() && body.get(index) instanceof Op.ValueGuard check) {
            boolean contradicts = out.facts().find(check.offset()) >= 0
                    && !out.facts().has(check.offset(), check.value());
            if (check.equal() && check.offset() != head.offset() && !contradicts
                    && afterIteration.has(check.offset(), check.value())) {
                body.remove(index);
                hoisted = hoisted.and(Facts.NONE.with(check.offset(), check.value()));
                SideExit start = new SideExit(head.pc(), head.offset()).mispredicting(check.sideExit().mispredicted());
                out.expect(new Op.ValueGuard(check.offset(), check.value(), true, start));
            } else {
                index++;
            }
        }
        return hoisted;
    }

    private boolean addRewritten(Op.Loop loop, Facts afterIteration, BlockBuilder out) {
        List<Op> ops = Scans.rewrite(loop, walker.width, walker.budget);
        if (ops == null && walker.wraps && loop.body().stays() && !feedback.wasMispredicted(loop.head().pc())
                && walker.mayWalkAgain(loop.body())) {
            ops = closedForms.solve(loop, afterIteration);
            // The solution stands twice: here, and in its side routine.
            if (ops == null || !walker.budget.grow(2L * new Block(ops).weight())) {
                return false;
            }
            sideRoutines.add(new Op.BoundsGuard(loop.head()));
            sideRoutines.addAll(ops);
            sideRoutines.add(new Op.Exit(new SideExit(commands.partner(loop.head().pc()) + 1, loop.offset())));
        }
        if (ops != null) {
            walker.addAll(ops, out);
        }
        return ops != null;
    }
}
