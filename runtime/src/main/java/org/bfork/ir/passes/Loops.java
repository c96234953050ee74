package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.Entry;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Site;
import org.bfork.ir.analysis.Survivors;
import org.bfork.syntax.Commands;

/**
 * The part of {@link KnownValues} that handles loops. It finds what holds on every pass, turns loops that run at most
 * once into conditionals, and offers the others to {@link Scans}, {@link ClosedForms} and {@link Peeling}.
 */
final class Loops {
    private final KnownValues walker;
    private final Conditionals conditionals;
    private final Commands commands;
    private final Feedback feedback;
    private final ClosedForms closedForms;
    private final List<Op> sideRoutines = new ArrayList<>();

    Loops(KnownValues walker, Conditionals conditionals, Commands commands, Feedback feedback) {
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

    void add(Op.Loop loop, StraightLine out) {
        int offset = loop.offset();
        Facts before = out.facts();
        if (before.has(offset, 0)) {
            return;
        }
        if (Survivors.clears(offset, loop.body(), walker.budget)) {
            conditionals.add(new Op.If(offset, loop.body(), Block.EMPTY, Site.NO_LOOP), out);
            return;
        }
        Facts always = Survivors.of(before.without(offset), loop.body(), walker.budget);
        StraightLine pass = walker.walk(loop.body().ops(), always);
        if (pass.facts().has(offset, 0)) {
            addOnce(new Op.If(offset, pass.finish()), pass.facts(), out);
            return;
        }
        if (loop.body().hasEntries()) {
            expectForgotten(always, loop.head(), pass);
        }
        List<Op> ops = pass.finish();
        Facts after = pass.facts();
        always = loop.body().stays() ? always.and(hoistChecks(ops, loop.head(), after, out)) : always;
        Block body = new Block(ops);
        Facts restored = out.facts().or(after).without(offset);
        if (!always.includes(restored) && body.stays() && walker.mayWalkAgain(body)) {
            // Scratch cells that each pass leaves as it found them are known at the start of every pass.
            body = new Block(walker.walk(ops, restored).finish());
        }
        Op.Loop walked = new Op.Loop(loop.head().assuming(always.and(restored)), body);
        if (!addRewritten(walked, after, out)) {
            Op.If peeled = walker.mayWalkAgain(body) ? Peeling.peel(walked, after, walker) : null;
            out.add(peeled != null && walker.budget.grow(body.weight()) ? peeled : walked, restored.with(offset, 0));
        }
    }

    private void addOnce(Op.If conditional, Facts afterBody, StraightLine out) {
        if (walker.mayWalkAgain(conditional.body())) {
            conditionals.add(conditional, out);
        } else {
            conditionals.addWalked(conditional, out.facts().with(conditional.offset(), 0).or(afterBody), out);
        }
    }

    /** An entry inside the body checks only what the walk still knew there, so the next pass may need the rest. */
    private static void expectForgotten(Facts always, Entry head, StraightLine pass) {
        Facts known = pass.facts();
        for (int i = 0; i < always.size(); i++) {
            if (!known.has(always.offset(i), always.value(i))) {
                pass.expect(new Op.Expect(always.offset(i), always.value(i), true, new Site(head.pc(), head.offset())));
            }
        }
    }

    /** Checks before the loop what each pass expects at its start and leaves for the next. Returns those facts. */
    private static Facts hoistChecks(List<Op> body, Entry head, Facts afterPass, StraightLine out) {
        Facts hoisted = Facts.NONE;
        int index = 0;
        while (index < body.size() && body.get(index) instanceof Op.Expect check) {
            boolean contradicts = out.facts().find(check.offset()) >= 0
                    && !out.facts().has(check.offset(), check.value());
            if (check.equal() && check.offset() != head.offset() && !contradicts
                    && afterPass.has(check.offset(), check.value())) {
                body.remove(index);
                hoisted = hoisted.and(Facts.NONE.with(check.offset(), check.value()));
                Site start = new Site(head.pc(), head.offset()).mispredicting(check.site().mispredicted());
                out.expect(new Op.Expect(check.offset(), check.value(), true, start));
            } else {
                index++;
            }
        }
        return hoisted;
    }

    private boolean addRewritten(Op.Loop loop, Facts afterPass, StraightLine out) {
        List<Op> ops = Scans.rewrite(loop, walker.width, walker.budget);
        if (ops == null && walker.wraps && loop.body().stays() && !feedback.wasMispredicted(loop.head().pc())
                && walker.mayWalkAgain(loop.body())) {
            ops = closedForms.solve(loop, afterPass);
            // The solution stands twice: here, and in its side routine.
            if (ops == null || !walker.budget.grow(2L * new Block(ops).weight())) {
                return false;
            }
            sideRoutines.add(new Op.Guard(loop.head()));
            sideRoutines.addAll(ops);
            sideRoutines.add(new Op.Exit(new Site(commands.partner(loop.head().pc()) + 1, loop.offset())));
        }
        if (ops != null) {
            walker.addAll(ops, out);
        }
        return ops != null;
    }
}
