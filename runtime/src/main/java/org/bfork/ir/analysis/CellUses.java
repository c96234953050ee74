package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bfork.ir.Block;
import org.bfork.ir.Effects;
import org.bfork.ir.Op;

/** Estimates how often a stationary loop uses each cell. A use in a loop counts several times for each level. */
public final class CellUses implements Effects {
    /** An estimate of any loop's trip count. */
    private static final int TRIP_COUNT = 3;
    private static final long MAX_FREQUENCY = 1 << 20;

    private final Map<Integer, long[]> uses = new HashMap<>();
    private final Set<Integer> written = new HashSet<>();
    private long frequency;

    private CellUses() { }

    /** At most so many of the cells that the loop changes, the most used first. */
    public static List<Integer> mostUsed(Op.Loop loop, int most) {
        CellUses counted = new CellUses();
        counted.count(loop, 1);
        List<Integer> cells = new ArrayList<>(counted.written);
        cells.sort((one, other) -> Long.compare(counted.usesOf(other)[0], counted.usesOf(one)[0]));
        return List.copyOf(cells.subList(0, Math.min(most, cells.size())));
    }

    @Override
    public void reads(int cell) {
        usesOf(cell)[0] += frequency;
    }

    @Override
    public void writes(int cell) {
        written.add(cell);
        reads(cell);
    }

    private long[] usesOf(int cell) {
        return uses.computeIfAbsent(cell, _ -> new long[1]);
    }

    private void count(Op op, long outside) {
        long inside = op instanceof Op.Loop ? Math.min(outside * TRIP_COUNT, MAX_FREQUENCY) : outside;
        // Nothing waits for a count, so its reads may as well come from the tape.
        frequency = op instanceof Op.Count ? 0 : inside;
        op.declare(this);
        for (Block body : op.bodies()) {
            for (Op inner : body.ops()) {
                count(inner, inside);
            }
        }
    }
}
