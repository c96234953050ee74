package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Op;

/** How often a loop that stays in place is likely to use each cell that it changes. */
public final class CellUses {
    /** A guess at the iterations of a loop for each iteration of the one around it. */
    private static final int ITERATIONS = 3;
    private static final long MAX_FREQUENCY = 1 << 20;

    private final Map<Integer, long[]> usesByCell = new HashMap<>();

    public CellUses(Op.Loop loop) {
        loop.body().forEachWrite(cell -> usesByCell.putIfAbsent(cell, new long[1]));
        count(loop, 1);
    }

    /** At most so many cells, the most used first. */
    public List<Integer> mostUsed(int count) {
        List<Integer> cells = new ArrayList<>(usesByCell.keySet());
        cells.sort((one, other) -> Long.compare(usesOf(other), usesOf(one)));
        return List.copyOf(cells.subList(0, Math.min(count, cells.size())));
    }

    private long usesOf(int cell) {
        long[] uses = usesByCell.get(cell);
        return uses == null ? 0 : uses[0];
    }

    private void count(Op op, long frequency) {
        long inside = frequency;
        if (op instanceof Op.Update update) {
            for (Assign assign : update.assigns()) {
                use(assign.offset(), frequency);
                for (int cell : assign.value().cells()) {
                    use(cell, frequency);
                }
            }
        } else if (op instanceof Op.BoundedAdd add) {
            use(add.offset(), 2 * frequency);
        } else if (op instanceof Op.If conditional) {
            use(conditional.offset(), frequency);
        } else if (op instanceof Op.Loop loop) {
            inside = Math.min(frequency * ITERATIONS, MAX_FREQUENCY);
            use(loop.offset(), inside);
        }
        for (Block body : op.bodies()) {
            for (Op inner : body.ops()) {
                count(inner, inside);
            }
        }
    }

    private void use(int cell, long frequency) {
        long[] uses = usesByCell.get(cell);
        if (uses != null) {
            uses[0] += frequency;
        }
    }
}
