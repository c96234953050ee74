package org.bfork.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.bfork.model.Engine;
import org.bfork.model.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MandelbrotTest {
    private static final Picture SMALL = new Picture(6, 3, 8);

    @Test
    void theProgramIsWhatTheGeneratorWrites() throws IOException {
        assertEquals(MandelbrotGenerator.generate(Picture.SHOWPIECE).replaceAll("\\s", ""),
                Runs.read("mandelbrot.bf").replaceAll("\\s", ""));
    }

    @Test
    void theExpectedOutputIsWhatJavaComputes() throws IOException {
        assertEquals(draw(Picture.SHOWPIECE), Runs.read("mandelbrot.out"));
    }

    @Test
    void theProgramDrawsItsRowsInOrder() throws IOException {
        assertEquals(Runs.read("mandelbrot.out"),
                Runs.output(Runs.read("mandelbrot.bf"), "", Engine.AUTO, Schedule.ORDERED));
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, PARALLEL", "AUTO, ORDERED", "INTERPRETER, PARALLEL", "INTERPRETER, ORDERED", "INTERPRETER, LOCKSTEP",
        "NATIVE, PARALLEL", "NATIVE, ORDERED", "BYTECODE, PARALLEL", "BYTECODE, ORDERED"
    })
    void aSmallPictureIsWhatJavaComputes(Engine engine, Schedule schedule) {
        Runs.assertOutput(draw(SMALL), Runs.output(MandelbrotGenerator.generate(SMALL), "", engine, schedule),
                schedule);
    }

    private static String draw(Picture picture) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < picture.rows(); row++) {
            for (int column = 0; column < picture.columns(); column++) {
                text.append(shade(Picture.LEFT + column * picture.columnStep(),
                        picture.top() - row * picture.rowStep(), picture.iterations()));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static char shade(long real, long imaginary, int iterations) {
        long x = 0;
        long y = 0;
        for (int done = 0; done < iterations; done++) {
            long size = square(x) + square(y);
            if (size >= 4L * FixedPoint.ONE) {
                return Picture.SHADES.charAt(Math.min(done, Picture.SHADES.length() - 1));
            }
            long nextX = square(x) - square(y) + real;
            y = square(x + y) - size + imaginary;
            x = nextX;
        }
        return Picture.INSIDE;
    }

    private static long square(long number) {
        return number * number / FixedPoint.ONE;
    }
}
