package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Gathers operations, and merges updates that follow one another. That is where dead stores go. */
final class StraightLine {
    private static final int MAX_MERGED_CELLS = 24;

    private final CellWidth width;
    private final List<Op> ops = new ArrayList<>();
    private Facts facts;
    /** The updates since the last other operation, which later ones may still join. */
    private @Nullable Effect pending;
    private List<Assign> pendingInOrder = List.of();

    StraightLine(CellWidth width, Facts facts) {
        this.width = width;
        this.facts = facts;
    }

    /** What is known after all that has been added. */
    Facts facts() {
        return facts;
    }

    void update(List<Assign> assigns) {
        Effect alone = new Effect(width, facts);
        boolean followed = alone.apply(assigns);
        Effect earlier = pending;
        if (followed && earlier != null && earlier.changedCells().size() < MAX_MERGED_CELLS) {
            Effect merged = new Effect(earlier);
            if (merged.apply(assigns) && merged.cost() <= earlier.cost() + alone.cost() && hold(merged)) {
                return;
            }
        }
        flush();
        if (!followed || !hold(alone)) {
            Op.Update asGiven = new Op.Update(assigns);
            add(asGiven, facts.without(new Block(List.of(asGiven)).writes()));
        }
    }

    void add(Op op, Facts after) {
        flush();
        ops.add(op);
        facts = after;
    }

    List<Op> finish() {
        flush();
        return ops;
    }

    private boolean hold(Effect effect) {
        List<Assign> order = effect.inOrder();
        if (order != null) {
            pending = effect;
            pendingInOrder = order;
            facts = effect.after();
        }
        return order != null;
    }

    private void flush() {
        if (!pendingInOrder.isEmpty()) {
            ops.add(new Op.Update(pendingInOrder));
        }
        pending = null;
        pendingInOrder = List.of();
    }
}
