package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import org.bfork.machine.CellWidth;
import org.jspecify.annotations.Nullable;

/** Gathers operations, and merges updates that follow one another. That is where dead stores go. */
final class StraightLine {
    private final CellWidth width;
    private final CompileBudget budget;
    private final List<Op> ops = new ArrayList<>();
    /** The updates since the last other operation, which later ones may still join. */
    private @Nullable Effect pending;
    private List<Assign> pendingInOrder = List.of();
    /** What is known before the pending updates. */
    private Facts settled;

    StraightLine(CellWidth width, Facts facts, CompileBudget budget) {
        this.width = width;
        this.budget = budget;
        this.settled = facts;
    }

    /** What is known after all that has been added. */
    Facts facts() {
        return pending == null ? settled : pending.after();
    }

    void update(List<Assign> assigns) {
        Effect earlier = pending;
        if (earlier != null && merge(new Effect(earlier), assigns)) {
            return;
        }
        settled = facts();
        flush();
        if (!merge(new Effect(width, settled, budget), assigns)) {
            Op.Update asGiven = new Op.Update(assigns);
            add(asGiven, settled.across(new Block(List.of(asGiven))));
        }
    }

    void add(Op op, Facts after) {
        flush();
        ops.add(op);
        settled = after;
    }

    List<Op> finish() {
        settled = facts();
        flush();
        return ops;
    }

    /** Makes an effect with more assignments the pending one, if that costs no more than doing them after it. */
    private boolean merge(Effect effect, List<Assign> assigns) {
        int apart = effect.cost() + Assign.cost(assigns);
        List<Assign> order = effect.apply(assigns) && effect.cost() <= apart ? effect.inOrder() : null;
        if (order != null) {
            pending = effect;
            pendingInOrder = order;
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
