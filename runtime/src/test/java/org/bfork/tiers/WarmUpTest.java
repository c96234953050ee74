package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

/** The clock here is made up: a back end is the nanoseconds that its slices take, by how many it has had. */
class WarmUpTest {
    private static final int SLICES = 20_000;
    private static final long FUEL = 100_000;
    private static final long MILLISECOND = 1_000_000;

    @Test
    void codeThatNeverWarmsUpCostsLittle() {
        for (long slowdown : new long[] {2, 50}) {
            double ratio = againstFirstAlone(_ -> MILLISECOND, _ -> slowdown * MILLISECOND);

            assertTrue(ratio > 1 && ratio < 1.15, ratio + " at a slowdown of " + slowdown);
        }
    }

    @Test
    void aShortRunLosesLittleToo() {
        double ratio = againstFirstAlone(_ -> MILLISECOND / 1000, _ -> MILLISECOND / 20);

        assertTrue(ratio > 1 && ratio < 1.35, "it took " + ratio);
    }

    @Test
    void codeThatWarmsUpTakesOver() {
        double ratio = againstFirstAlone(_ -> MILLISECOND, slice -> slice < 20 ? 20 * MILLISECOND : MILLISECOND / 4);

        assertTrue(ratio < 0.5, "it took " + ratio);
    }

    @Test
    void aFirstBackEndThatWasSlowAtFirstComesBack() {
        double ratio = againstFirstAlone(slice -> slice < 5 ? 10 * MILLISECOND : MILLISECOND, _ -> 3 * MILLISECOND);

        assertTrue(ratio < 1.3, "it took " + ratio);
    }

    private static double againstFirstAlone(LongUnaryOperator first, LongUnaryOperator later) {
        WarmUp warmUp = new WarmUp();
        long laterSlices = 0;
        long shared = 0;
        long alone = 0;
        for (int slice = 0; slice < SLICES; slice++) {
            long took;
            if (warmUp.prefersLater()) {
                took = later.applyAsLong(laterSlices++);
                warmUp.countLater(FUEL, took);
            } else {
                took = first.applyAsLong(slice - laterSlices);
                warmUp.countFirst(FUEL, took);
            }
            shared += took;
            alone += first.applyAsLong(slice);
        }
        return (double) shared / alone;
    }
}
