package org.bfork.ir;

import java.util.SplittableRandom;
import org.bfork.machine.CellWidth;

/** Seeded cells and polynomials, rich in the values at which arithmetic goes wrong. */
public final class RandomValues {
    public static final int CELLS = 4;
    private static final long[] EXTREMES = {0, 0, 1, 1, 2, 3, -1, -2, 127, 128, 1 << 15, 1L << 31, Long.MIN_VALUE};

    private final SplittableRandom random;
    private final CellWidth width;

    public RandomValues(SplittableRandom random, CellWidth width) {
        this.random = random;
        this.width = width;
    }

    public long number() {
        return width.signed(random.nextInt(4) == 0 ? random.nextLong() >> random.nextInt(Long.SIZE)
                : EXTREMES[random.nextInt(EXTREMES.length)]);
    }

    public int offset() {
        return random.nextInt(CELLS);
    }

    public Minimum minimum() {
        int floor = random.nextBoolean() ? 0 : random.nextInt(5);
        int bound = random.nextBoolean() ? 1 : random.nextInt(1, 100);
        int sign = (floor == 0 && bound == 1) || random.nextBoolean() ? 1 : -1;
        return new Minimum(offset(), sign, random.nextInt(-3, 4), floor, bound);
    }

    public Polynomial polynomial() {
        Polynomial sum = Polynomial.of(random.nextBoolean() ? 0 : number());
        for (int terms = random.nextInt(4); terms > 0; terms--) {
            Polynomial product = Polynomial.of(random.nextBoolean() ? 1 : number());
            for (int factors = random.nextBoolean() ? 1 : random.nextInt(1, 4); factors > 0; factors--) {
                product = product.times(random.nextInt(3) == 0 ? Polynomial.of(minimum()) : Polynomial.cell(offset()));
            }
            sum = sum.plus(product);
        }
        return sum.reduced(width);
    }

    /** So many cells, from address 0 on. */
    public byte[] tape() {
        byte[] tape = new byte[CELLS * width.bytes()];
        for (int cell = 0; cell < CELLS; cell++) {
            width.store(tape, cell * width.bytes(), number());
        }
        return tape;
    }
}
