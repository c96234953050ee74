package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bfork.ir.Block;
import org.bfork.ir.Effects;

/**
 * Finds the loop-carried cells of a {@link StridedLoop}, which one iteration computes and the next reads. A loop that
 * takes an index along an array has them: in {@code [-[->+<]>]} cell 1 is the next iteration's cell 0. On the tape,
 * each iteration would have to wait for the store of the one before.
 */
public final class CarriedCells implements Effects {
    /** The counter comes first, since the branch waits for it. */
    private final Set<Integer> read = new LinkedHashSet<>();
    private final Set<Integer> computed = new HashSet<>();

    private CarriedCells() { }

    /** At most so many cells: some that an iteration reads, and those that it computes for the next to read there. */
    public static List<Integer> of(int counter, StridedLoop strided, int most) {
        CarriedCells uses = new CarriedCells();
        uses.read.add(counter);
        new Block(strided.work()).declare(uses);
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

    @Override
    public void reads(int cell) {
        read.add(cell);
    }

    @Override
    public void writes(int cell) {
        computed.add(cell);
    }

    @Override
    public void sets(int cell, long value) {
        // A constant waits for nothing.
    }
}
