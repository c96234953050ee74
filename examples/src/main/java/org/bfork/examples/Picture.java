package org.bfork.examples;

/**
 * What to draw. Each count must fit a cell. Coordinates are in units of {@link FixedPoint#ONE}.
 *
 * @param columns characters in a row
 * @param rows rows, and so threads besides the first
 * @param iterations how long a point must stay near 0 to count as inside the set
 */
record Picture(int columns, int rows, int iterations) {
    /** The picture of {@code mandelbrot.bf}. */
    static final Picture SHOWPIECE = new Picture(78, 35, 250);

    /** The character for a point that escapes after 0, 1, 2... iterations. The last serves for all that take longer. */
    static final String SHADES = "....,,::;;==++**oo%%%%@";
    static final char INSIDE = ' ';
    static final int LEFT = FixedPoint.ONE * -21 / 10;

    private static final int WIDTH = FixedPoint.ONE * 28 / 10;
    private static final int HEIGHT = FixedPoint.ONE * 24 / 10;

    int columnStep() {
        return WIDTH / columns;
    }

    int rowStep() {
        return HEIGHT / rows;
    }

    int top() {
        return rows / 2 * rowStep();
    }
}
