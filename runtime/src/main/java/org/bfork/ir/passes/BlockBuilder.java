package org.bfork.ir.passes;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Assign;
import org.bfork.ir.Charges;
import org.bfork.ir.CompileBudget;
import org.bfork.ir.Facts;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;
import org.bfork.ir.analysis.SymbolicState;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/**
 * Gathers operations. It holds back updates that follow one another, as the values that cells have come to, and
 * stores those only when another operation needs the tape. That is where copies and dead stores go.
 */
final class BlockBuilder {
    private static final int MAX_FACTS_AFTER_COLD_LOOP = 8;

    private final CellWidth width;
    private final CompileBudget budget;
    private final List<Op> ops = new ArrayList<>();
    /** What is known of the tape, which the pending updates have not changed yet. */
    private Facts settled;
    /** Null if there are none. They can always be put in order. */
    private @Nullable SymbolicState pending;
    /** The counts that are held back, as one that goes before the pending updates. */
    private Op.@Nullable Count due;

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

    /** Joins a count to those before it, in terms of the tape as it stands. */
    void count(Op.Count count) {
        Charges charges = (pending == null ? new SymbolicState(width, settled, budget)
                : pending).evaluate(count.charges());
        if (charges != null && charges.isEmpty()) {
            return;
        }
        charges = charges == null || due == null ? charges : due.charges().plus(charges);
        if (charges == null || !charges.isModest()) {
            flush();
            due = count;
        } else if (due != null) {
            due = new Op.Count(charges, due.sideExit());
        } else {
            due = new Op.Count(charges, pending == null ? count.sideExit()
                    : count.sideExit().before(pending.inOrder()));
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

    /** Where it can, it checks the tape as it stands instead, and lets the side exit make the pending updates. */
    void expect(Op.ValueGuard expect) {
        Polynomial value = pending == null ? settled.valueOf(expect.offset()) : pending.valueOf(expect.offset());
        if (value.isConstant() && (value.constant() == expect.value()) == expect.equal()) {
            return;
        }
        if (!expect.equal() || !value.isCellPlusConstant()) {
            add(expect, expect.equal() ? facts().with(expect.offset(), expect.value()) : facts());
            return;
        }
        int cell = value.term(0).cell(0);
        long wanted = width.signed(expect.value() - value.constant());
        List<Assign> putOff = takePending();
        settled = settled.with(cell, wanted);
        if (last() instanceof Op.ColdLoop coldLoop && coldLoop.entry().facts().size() < MAX_FACTS_AFTER_COLD_LOOP) {
            // The way back in checks its facts anyway.
            ops.set(ops.size() - 1, new Op.ColdLoop(coldLoop.sideExit(), coldLoop.entry().assuming(settled)));
        } else {
            // Commands that are not paid for yet must not be seen to have run.
            ops.add(new Op.ValueGuard(cell, wanted, true, due == null ? expect.sideExit().before(putOff)
                    : due.sideExit().mispredicting(expect.sideExit().mispredicted())));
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

    /** Goes on from an effect with more assignments, if that costs no more than doing them after it. */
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
        if (due != null) {
            ops.add(due);
            due = null;
        }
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
