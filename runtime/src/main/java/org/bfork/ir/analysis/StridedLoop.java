package org.bfork.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import org.bfork.ir.Block;
import org.bfork.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * A loop that moves the same distance in each iteration, such as {@code [-<<]}. The base pointer is then an induction
 * variable, so one check of the window can serve for several.
 *
 * @param work what an iteration does before it moves
 * @param lead the offset of the cell that is the first to meet the end of the window
 * @param iterationsPerCheck how far it is worth unrolling
 */
public record StridedLoop(List<Op> work, int stride, int lead, int iterationsPerCheck) {
    private static final int MAX_ITERATIONS = 2;
    private static final int MAX_WEIGHT_PER_CHECK = 48;

    /** Returns null unless the loop is strided. Its guards must have been trimmed. */
    public static @Nullable StridedLoop of(Op.Loop loop) {
        Op.BoundsGuard backEdgeGuard = loop.backEdgeGuard();
        List<Op> body = loop.body().ops();
        if (backEdgeGuard == null || backEdgeGuard.checksLow() == backEdgeGuard.checksHigh()
                || !(body.getLast() instanceof Op.Move move)) {
            return null;
        }
        Block work = new Block(body.subList(1, body.size() - 1));
        if (!work.isStationary() || work.hasEntries()) {
            return null;
        }
        int lead = move.distance() > 0 ? backEdgeGuard.range().high() : backEdgeGuard.range().low();
        int iterations = Math.clamp(MAX_WEIGHT_PER_CHECK / (1 + work.weight()), 1, MAX_ITERATIONS);
        return new StridedLoop(work.ops(), move.distance(), lead, iterations);
    }

    /**
     * The promoted cells that the iteration before has left in registers, the rearmost first.
     */
    public List<Integer> carried(List<Integer> promoted) {
        List<Integer> carried = new ArrayList<>();
        for (int cell : promoted) {
            if (promoted.contains(cell + stride)) {
                carried.add(cell);
            }
        }
        carried.sort(null);
        return stride > 0 ? carried : carried.reversed();
    }
}
