package org.bfork.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.model.Engine;
import org.bfork.model.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every NAME.bf writes NAME.out, given NAME.in. The Mandelbrot set is too long for this, and has its own test. */
class ExamplesTest {
    static List<Arguments> everyWayToRun() throws IOException {
        List<Arguments> ways = new ArrayList<>();
        for (String name : names()) {
            for (Engine engine : Engine.values()) {
                for (Schedule schedule : Schedule.values()) {
                    ways.add(Arguments.of(name, engine, schedule));
                }
            }
        }
        return ways;
    }

    @ParameterizedTest
    @MethodSource("everyWayToRun")
    void writesItsExpectedOutput(String name, Engine engine, Schedule schedule) throws IOException {
        String code = Runs.read(name + ".bf");
        String input = Files.exists(Path.of(name + ".in")) ? Runs.read(name + ".in") : "";
        String output = Runs.output(code, input, engine, schedule);
        Runs.assertOutput(Runs.read(name + ".out"), output, code.contains("Y") ? schedule : Schedule.ORDERED);
    }

    @Test
    void catCopiesEveryByteButZero() throws IOException {
        assertMapsBytes("cat.bf", c -> c);
    }

    @Test
    void rot13ChangesTheLettersAndNoOtherByte() throws IOException {
        assertMapsBytes("rot13.bf", c -> {
            int first = c < 'a' ? 'A' : 'a';
            return c >= first && c < first + 26 ? first + (c - first + 13) % 26 : c;
        });
    }

    private static void assertMapsBytes(String file, IntUnaryOperator expected) throws IOException {
        assertEquals(everyByte(expected), Runs.output(Runs.read(file), everyByte(c -> c), Engine.AUTO,
                Schedule.PARALLEL));
    }

    private static String everyByte(IntUnaryOperator change) {
        int[] bytes = IntStream.rangeClosed(1, 255).map(change).toArray();
        return new String(bytes, 0, bytes.length);
    }

    private static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(""))) {
            return files.map(Path::toString).filter(file -> file.endsWith(".bf") && !file.equals("mandelbrot.bf"))
                    .map(file -> file.substring(0, file.lastIndexOf('.'))).sorted().toList();
        }
    }
}
