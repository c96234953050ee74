package org.bfork.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.bfork.ir.analysis.SymbolicState;
import org.bfork.machine.CellWidth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever rewrites a polynomial keeps its value, on seeded random tapes. */
class PolynomialTest {
    private static final int TRIES = 3_000;

    @ParameterizedTest
    @EnumSource(CellWidth.class)
    void sumsAndProductsAreThoseOfTheValues(CellWidth width) {
        RandomValues values = new RandomValues(new SplittableRandom(1), width);
        for (int i = 0; i < TRIES; i++) {
            Polynomial one = values.polynomial();
            Polynomial other = values.polynomial();
            byte[] tape = values.tape();
            long left = valueOf(one, width, tape);
            long right = valueOf(other, width, tape);

            assertEquals(width.signed(left - right), valueOf(one.minus(other), width, tape));
            assertEquals(width.signed(left * right), valueOf(one.times(other).reduced(width), width, tape));
            assertTrue(one.plus(other).minus(one).sameAs(other));
        }
    }

    @ParameterizedTest
    @EnumSource(CellWidth.class)
    void substitutingIsAssigningFirst(CellWidth width) {
        RandomValues values = new RandomValues(new SplittableRandom(2), width);
        int followed = 0;
        for (int i = 0; i < TRIES; i++) {
            Assign assign = new Assign(values.offset(), values.polynomial());
            Polynomial later = values.polynomial();
            SymbolicState state = new SymbolicState(width, Facts.NONE, new CompileBudget(1));
            Polynomial substituted = state.apply(List.of(assign)) ? state.evaluate(later) : null;
            if (substituted != null) {
                byte[] tape = values.tape();
                long atOnce = valueOf(substituted, width, tape);
                width.store(tape, assign.offset() * width.bytes(), valueOf(assign.value(), width, tape));
                assertEquals(valueOf(later, width, tape), atOnce);
                followed++;
            }
        }
        assertTrue(followed > TRIES / 2, followed + " followed");
    }

    @Test
    void joinedMinimaHaveTheSameSumForEveryValueOfTheCell() {
        RandomValues values = new RandomValues(new SplittableRandom(3), CellWidth.BYTE);
        int joins = 0;
        for (int i = 0; i < 10 * TRIES; i++) {
            Minimum one = values.minimum();
            Minimum other = values.minimum();
            Polynomial sum = Polynomial.of(one.shifted(-one.cell())).plus(Polynomial.of(other.shifted(-other.cell())));
            Polynomial joined = sum.withMinimaJoined();
            for (int cell = 0; cell < 256 && !joined.sameAs(sum); cell++) {
                byte[] tape = {(byte) cell};
                assertEquals(valueOf(sum, CellWidth.BYTE, tape), valueOf(joined, CellWidth.BYTE, tape));
            }
            joins += joined.sameAs(sum) ? 0 : 1;
        }
        assertTrue(joins > 100, joins + " joins");
    }

    @Test
    void aPowerOfASumIsGivenUpBeforeItGrowsWithoutBound() {
        SymbolicState state = new SymbolicState(CellWidth.LONG, Facts.NONE, new CompileBudget(1));
        Polynomial sum = Polynomial.ONE;
        Polynomial power = Polynomial.ONE;
        for (int cell = 0; cell < 10; cell++) {
            sum = sum.plus(Polynomial.cell(cell));
            power = power.times(Polynomial.cell(0));
        }
        assertTrue(state.apply(List.of(new Assign(0, sum))));

        assertNull(state.evaluate(power));
    }

    private static long valueOf(Polynomial value, CellWidth width, byte[] tape) {
        return width.signed(value.evaluate(width, tape, 0));
    }
}
