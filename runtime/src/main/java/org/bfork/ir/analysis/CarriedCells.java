package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bfork.ir.Assign;
import org.bfork.ir.Block;
import org.bfork.ir.Op;
import org.bfork.ir.Polynomial;

/**
 * Finds the cells in which a {@link StridedLoop} hands values from one iteration to the next, as the loops do that
 * carry an index along an array. On the tape, each iteration would have to wait for the stores of the one before.
 */
public final class CarriedCells {
    /** The counter comes first, since the branch waits for it. */
    private final Set<Integer> read = new LinkedHashSet<>();
    private final Set<Integer> computed = new HashSet<>();

    private CarriedCells() { }

    /** At most so many cells: some that an iteration reads, and those that it computes for the next to read there. */
    public static List<Integer> of(int counter, StridedLoop strided, int most) {
        CarriedCells uses = new CarriedCells();
        uses.read.add(counter);
        uses.note(strided.work());
        Set<Integer> cells = new LinkedHashSet<>();
        for (int cell : uses.read) {
            int ahead = cell + strided.stride();
            int more = (cells.contains(cell) ? 0 : 1) + (cells.contains(ahead) ? 0 : 1);
            if (uses.computed.contains(ahead) && cells.size() + more <= most) {
                cells.add(cell);
                cells.add(ahead);
            }
        }
        return new ArrayList<>(cells);
    }

    private void note(List<Op> ops) {
        for (Op op : ops) {
            if (op instanceof Op.Update update) {
                for (Assign assign : update.assigns()) {
                    note(assign);
                }
            } else if (op instanceof Op.BoundedAdd add) {
                Integer source = add.source();
                note(Assign.add(add.offset(), source == null ? Polynomial.ONE : Polynomial.cell(source)));
            }
            for (Block body : op.bodies()) {
                note(body.ops());
            }
        }
    }

    private void note(Assign assign) {
        for (int cell : assign.value().cells()) {
            read.add(cell);
            computed.add(assign.offset());
        }
    }
}
