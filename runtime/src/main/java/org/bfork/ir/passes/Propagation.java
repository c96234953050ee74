package org.bfork.ir.passes;

import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.OsrEntry;
import org.bfork.ir.Polynomial;
import org.bfork.machine.CellWidth;
import org.bfork.model.CellOverflow;
import org.bfork.syntax.Commands;

/**
 * Walks the operations with the values that cells are known to have. It folds those in, and drops what cannot run.
 * Branches go to {@link Conditionals} and loops to {@link Loops}, which walk their bodies in turn.
 */
final class Propagation {
    /** Only bodies this small are worth a second walk. */
    private static final int SMALL_BODY = 48;

    final CellWidth width;
    final boolean wraps;
    final CompileBudget budget;

    private final Conditionals conditionals;
    private final Loops loops;

    private Propagation(Commands commands, Feedback feedback, CompileBudget budget) {
        this.budget = budget;
        this.width = CellWidth.of(commands.dialect());
        this.wraps = commands.dialect().cellOverflow() == CellOverflow.WRAP;
        this.conditionals = new Conditionals(this);
        this.loops = new Loops(this, conditionals, commands, feedback);
    }

    static List<Op> apply(List<Op> routines, Commands commands, Feedback feedback, CompileBudget budget) {
        Propagation iteration = new Propagation(commands, feedback, budget);
        List<Op> result = iteration.walk(routines, Facts.NONE).finish();
        result.addAll(iteration.loops.sideRoutines());
        return result;
    }

    BlockBuilder walk(List<Op> ops, Facts facts) {
        BlockBuilder out = new BlockBuilder(width, facts, budget);
        addAll(ops, out);
        return out;
    }

    void addAll(List<Op> ops, BlockBuilder out) {
        for (int i = 0; i < ops.size(); i++) {
            add(ops.get(i), out);
        }
    }

    boolean mayWalkAgain(Block body) {
        return body.size() <= SMALL_BODY && !body.hasEntries() && budget.spend(body.weight());
    }

    private void add(Op op, BlockBuilder out) {
        switch (op) {
            case Op.Update update -> out.update(update.assigns());
            case Op.Count count -> out.count(count);
            case Op.Loop loop -> loops.add(loop, out);
            case Op.BoundsGuard guard -> addGuard(guard.entry(), out);
            case Op.ValueGuard expect -> out.expect(expect);
            case Op.If conditional -> conditionals.add(conditional, out);
            case Op.BoundedAdd add -> addBounded(add, out);
            case Op.Move move -> out.add(op, out.facts().shifted(-move.distance()));
            case Op.Output _ -> out.add(op, out.facts());
            case Op.Input input -> out.add(op, out.facts().without(input.sideExit().offset()));
            case Op.ColdLoop coldLoop -> out.add(op, coldLoop.entry().facts());
            case Op.Scan scan -> out.add(op, Facts.NONE.with(scan.sideExit().offset(), scan.sought()));
            case Op.Exit _, Op.BoundedMove _, Op.Skip _, Op.Switch _ -> out.add(op, Facts.NONE);
        }
    }

    /** The stepper may have met an edge on its way to a guard, so all but the current cell is forgotten there. */
    private static void addGuard(OsrEntry entry, BlockBuilder out) {
        Facts kept = out.facts().or(Facts.NONE.with(entry.offset(), 0));
        out.add(new Op.BoundsGuard(entry.assuming(kept)), kept);
    }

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
}
