package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Commands;

/**
 * Walks the operations with the values that cells are known to have. It folds those in, drops what cannot run, turns
 * loops that run at most once into conditionals, and offers the others to {@link Scans}, {@link ClosedForms} and
 * {@link Peeling}.
 */
final class KnownValues {
    /** Only bodies this small are worth a second walk. */
    private static final int SMALL_BODY = 48;
    private static final int MAX_UNCONDITIONAL_ASSIGNS = 4;

    private final Commands commands;
    private final CellWidth width;
    private final boolean wraps;
    private final CompileBudget budget;
    private final ClosedForms closedForms;
    /** Routines for the loops that have become arithmetic, for a thread that the stepper has brought there. */
    private final List<Op> sideRoutines = new ArrayList<>();

    private KnownValues(Commands commands, CompileBudget budget) {
        this.commands = commands;
        this.budget = budget;
        this.width = CellWidth.of(commands.dialect());
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
        this.closedForms = new ClosedForms(width, this, budget);
    }

    static List<Op> apply(List<Op> routines, Commands commands, CompileBudget budget) {
        KnownValues pass = new KnownValues(commands, budget);
        List<Op> result = pass.walk(routines, Facts.NONE).finish();
        result.addAll(pass.sideRoutines);
        return result;
    }

    StraightLine walk(List<Op> ops, Facts facts) {
        StraightLine out = new StraightLine(width, facts, budget);
        addAll(ops, out);
        return out;
    }

    private void addAll(List<Op> ops, StraightLine out) {
        for (Op op : ops) {
            add(op, out);
        }
    }

    private void add(Op op, StraightLine out) {
        switch (op) {
            case Op.Update update -> out.update(update.assigns());
            case Op.BoundedAdd add -> addBounded(add, out);
            case Op.Output _ -> out.add(op, out.facts());
            case Op.Input input -> out.add(op, out.facts().without(input.site().offset()));
            case Op.Move move -> out.add(op, out.facts().shifted(-move.distance()));
            case Op.Exit _, Op.Skip _ -> out.add(op, Facts.NONE);
            case Op.Guard guard -> addGuard(guard.entry(), out);
            case Op.If conditional -> addIf(conditional, out);
            case Op.Loop loop -> addLoop(loop, out);
            case Op.Scan scan -> out.add(op, Facts.NONE.with(scan.site().offset(), scan.sought()));
        }
    }

    /** The stepper may have met an edge on its way to a guard, so all but the current cell is forgotten there. */
    private static void addGuard(Entry entry, StraightLine out) {
        Facts kept = out.facts().or(Facts.NONE.with(entry.offset(), 0));
        out.add(new Op.Guard(entry.assuming(kept)), kept);
    }

    private void addBounded(Op.BoundedAdd add, StraightLine out) {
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

    private void addIf(Op.If conditional, StraightLine out) {
        int offset = conditional.offset();
        Facts facts = out.facts();
        if (facts.find(offset) >= 0) {
            addAll(facts.has(offset, 0) ? List.of() : conditional.body().ops(), out);
            return;
        }
        StraightLine body = walk(conditional.body().ops(), facts);
        List<Op> ops = body.finish();
        if (ops.size() == 1 && ops.getFirst() instanceof Op.Update update
                && changesNothing(update, facts.with(offset, 0))) {
            out.update(update.assigns());
        } else if (!ops.isEmpty()) {
            out.add(new Op.If(offset, new Block(ops)), facts.with(offset, 0).or(body.facts()));
        }
    }

    private boolean changesNothing(Op.Update update, Facts facts) {
        Effect effect = new Effect(width, facts, budget);
        return update.assigns().size() <= MAX_UNCONDITIONAL_ASSIGNS && effect.apply(update.assigns())
                && effect.cost() == 0;
    }

    private void addLoop(Op.Loop loop, StraightLine out) {
        int offset = loop.offset();
        Facts before = out.facts();
        if (before.has(offset, 0)) {
            return;
        }
        Facts always = unchangedBy(loop.body(), before.without(offset));
        StraightLine pass = walk(loop.body().ops(), always);
        Block body = new Block(pass.finish());
        Facts after = pass.facts();
        Facts restored = before.or(after).without(offset);
        if (restored.size() > always.size() && body.stays() && !after.has(offset, 0) && mayWalkAgain(body)) {
            // Scratch cells that each pass leaves as it found them are known at the start of every pass.
            body = new Block(walk(body.ops(), restored).finish());
        }
        Entry head = loop.head().assuming(always.and(restored));
        if (after.has(offset, 0)) {
            addOnce(new Op.If(offset, body), after, out);
        } else if (!addRewritten(new Op.Loop(head, body), after, out)) {
            Op.Loop plain = new Op.Loop(head, body);
            Op.If peeled = mayWalkAgain(body) ? Peeling.peel(plain, after, this) : null;
            out.add(peeled != null && budget.grow(body.weight()) ? peeled : plain, restored.with(offset, 0));
        }
    }

    private Facts unchangedBy(Block body, Facts facts) {
        return body.stays() && facts.size() > 0 && budget.spend(body.weight()) ? facts.across(body) : Facts.NONE;
    }

    private void addOnce(Op.If conditional, Facts after, StraightLine out) {
        if (mayWalkAgain(conditional.body())) {
            addIf(conditional, out);
        } else {
            out.add(conditional, out.facts().with(conditional.offset(), 0).or(after));
        }
    }

    private boolean addRewritten(Op.Loop loop, Facts afterPass, StraightLine out) {
        List<Op> ops = Scans.rewrite(loop, width, budget);
        if (ops == null && wraps && loop.body().stays() && mayWalkAgain(loop.body())) {
            ops = closedForms.solve(loop, afterPass);
            // The solution stands twice: here, and in its side routine.
            if (ops == null || !budget.grow(2L * new Block(ops).weight())) {
                return false;
            }
            sideRoutines.add(new Op.Guard(loop.head()));
            sideRoutines.addAll(ops);
            sideRoutines.add(new Op.Exit(new Site(commands.partner(loop.head().pc()) + 1, loop.offset())));
        }
        if (ops != null) {
            addAll(ops, out);
        }
        return ops != null;
    }

    private boolean mayWalkAgain(Block body) {
        return body.size() <= SMALL_BODY && !body.loops() && budget.spend(body.weight());
    }
}
