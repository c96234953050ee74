package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * A loop that goes the same distance on each pass, so that one check of the window can serve for several.
 *
 * @param work what a pass does before it moves
 * @param lead the offset of the cell that is the first to meet the end of the window
 * @param passesPerCheck how many copies of the pass are worth their room
 */
public record SteadyWalk(List<Op> work, int stride, int lead, int passesPerCheck) {
    private static final int MAX_PASSES = 2;
    private static final int MAX_WEIGHT_PER_CHECK = 48;

    /** For a loop whose guards have been trimmed: its walk, or null if it is of another kind. */
    public static @Nullable SteadyWalk of(Op.Loop loop) {
        Op.Guard again = loop.again();
        List<Op> body = loop.body().ops();
        if (again == null || again.checksLow() == again.checksHigh() || !(body.getLast() instanceof Op.Move move)) {
            return null;
        }
        Block work = new Block(body.subList(1, body.size() - 1));
        if (!work.stays() || work.hasEntries()) {
            return null;
        }
        int lead = move.distance() > 0 ? again.reach().high() : again.reach().low();
        int passes = Math.clamp(MAX_WEIGHT_PER_CHECK / (1 + work.weight()), 1, MAX_PASSES);
        return new SteadyWalk(work.ops(), move.distance(), lead, passes);
    }

    /** Those of the held cells that the pass before has held too, a stride further on, from the rearmost on. */
    public List<Integer> carried(List<Integer> held) {
        List<Integer> carried = new ArrayList<>();
        for (int cell : held) {
            if (held.contains(cell + stride)) {
                carried.add(cell);
            }
        }
        carried.sort(null);
        return stride > 0 ? carried : carried.reversed();
    }
}
