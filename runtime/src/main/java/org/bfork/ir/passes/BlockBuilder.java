package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.analysis.SymbolicState;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Builds a block, and simplifies its straight code. Updates that follow one another are held back as a
 * {@link SymbolicState}, and stored only when another operation needs the tape. Copies and dead stores vanish that way:
 * if cell 2 is 0, {@code [1] += [0]; [2] += [0]; [0] = 0; [0] += [2]; [2] = 0} is stored as {@code [1] += [0]}.
 */
final class BlockBuilder {
    private static final int MAX_FACTS_AFTER_COLD_LOOP = 8;

    private final CellWidth width;
    private final CompileBudget budget;
    private final List<Op> ops = new ArrayList<>();
    /** What is known of the tape, which the pending updates have not changed yet. */
    private Facts settled;
    /** The updates that are held back. They can always be put in order. */
    private @Nullable SymbolicState pending;
    private final PendingCount due = new PendingCount();

    BlockBuilder(CellWidth width, Facts facts, CompileBudget budget) {
        this.width = width;
        this.budget = budget;
        this.settled = facts;
    }

    /** What is known after all that has been added. */
    Facts facts() {
        return pending == null ? settled : pending.after();
    }

    /** The last operation that is no longer held back. */
    @Nullable Op last() {
        return ops.isEmpty() ? null : ops.getLast();
    }

    /** Whether all that is held back is a change of this cell. */
    boolean holdsBackOnly(int offset) {
        return pending != null && pending.changes(offset) && pending.changedCells().length == 1;
    }

    void update(List<Assign> assigns) {
        if (pending != null && merge(pending, assigns)) {
            return;
        }
        flush();
        if (!merge(new SymbolicState(width, settled, budget), assigns)) {
            Facts after = settled;
            for (Assign assign : assigns) {
                after = after.without(assign.offset());
            }
            add(new Op.Update(assigns), after);
        }
    }

    void count(Op.Count count) {
        SymbolicState state = pending == null ? new SymbolicState(width, settled, budget) : pending;
        if (!due.join(count, state)) {
            flush();
            due.start(count);
        }
    }

    /** Takes back a pending change of a cell, if it depends on no other cell. The caller must make it later. */
    @Nullable Assign takeBack(int offset) {
        if (pending == null || !pending.changes(offset)) {
            return null;
        }
        Assign change = new Assign(offset, pending.valueOf(offset));
        if (!change.isByConstant()) {
            return null;
        }
        pending.set(offset, settled.valueOf(offset));
        return change;
    }

    /** Where it can, it guards the tape as it stands, and makes the pending updates the side exit's compensation. */
    void guard(Op.ValueGuard guard) {
        Polynomial value = pending == null ? settled.valueOf(guard.offset()) : pending.valueOf(guard.offset());
        if (value.isConstant() && (value.constant() == guard.value()) == guard.equal()) {
            return;
        }
        if (!guard.equal() || !value.isCellPlusConstant()) {
            add(guard, guard.equal() ? facts().with(guard.offset(), guard.value()) : facts());
            return;
        }
        int cell = value.term(0).cell(0);
        long wanted = width.signed(guard.value() - value.constant());
        List<Assign> putOff = takePending();
        settled = settled.with(cell, wanted);
        if (last() instanceof Op.ColdLoop coldLoop && coldLoop.entry().facts().size() < MAX_FACTS_AFTER_COLD_LOOP) {
            // The entry after it checks its facts anyway.
            ops.set(ops.size() - 1, new Op.ColdLoop(coldLoop.sideExit(), coldLoop.entry().assuming(settled)));
        } else {
            ops.add(new Op.ValueGuard(cell, wanted, true, due.beforeUnpaid(guard.sideExit().before(putOff))));
        }
        update(putOff);
    }

    void add(Op op, Facts after) {
        store();
        ops.add(op);
        settled = after;
    }

    List<Op> finish() {
        flush();
        return ops;
    }

    /** Merges assignments into earlier ones, if that costs no more than doing them afterwards. */
    private boolean merge(SymbolicState earlier, List<Assign> assigns) {
        if (earlier.applyConstants(assigns)) {
            pending = earlier;
            return true;
        }
        SymbolicState merged = new SymbolicState(earlier);
        boolean pays = merged.apply(assigns) && merged.cost() <= earlier.cost() + Assign.cost(assigns)
                && merged.hasOrder();
        if (pays) {
            pending = merged;
        }
        return pays;
    }

    private void flush() {
        settled = facts();
        store();
    }

    private void store() {
        due.moveTo(ops);
        List<Assign> assigns = takePending();
        if (!assigns.isEmpty()) {
            ops.add(new Op.Update(CommonValues.share(assigns, width)));
        }
    }

    private List<Assign> takePending() {
        List<Assign> assigns = pending == null ? List.of() : pending.inOrder();
        pending = null;
        return assigns;
    }
}
