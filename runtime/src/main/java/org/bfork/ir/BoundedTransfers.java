package org.bfork.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The closed form of {@code [->+++<]} and its kin where cells do not wrap. */
final class BoundedTransfers {
    private BoundedTransfers() { }

    /**
     * Operations without a loop that do the same, or null. Each cell must go one way only: then it does not matter
     * on which pass it meets its bound.
     */
    static @Nullable List<Op> solve(Op.Loop loop) {
        int counter = loop.offset();
        Map<Integer, Long> factors = new TreeMap<>();
        for (Op op : loop.body().ops()) {
            if (!(op instanceof Op.BoundedAdd add) || add.source() != null) {
                return null;
            }
            long earlier = factors.getOrDefault(add.offset(), 0L);
            if (Long.signum(earlier) * Long.signum(add.factor()) < 0) {
                return null;
            }
            factors.put(add.offset(), earlier + add.factor());
        }
        Long step = factors.remove(counter);
        if (step == null || step != -1) {
            return null;
        }
        List<Op> ops = new ArrayList<>();
        List<Assign> undo = new ArrayList<>();
        for (Map.Entry<Integer, Long> target : factors.entrySet()) {
            Site site = new Site(loop.head().pc(), counter, List.copyOf(undo));
            ops.add(new Op.BoundedAdd(target.getKey(), target.getValue(), counter, site));
            undo.add(Assign.add(target.getKey(), Polynomial.cell(counter).times(-target.getValue())));
        }
        ops.add(new Op.Update(List.of(new Assign(counter, Polynomial.of(0)))));
        return ops;
    }
}
