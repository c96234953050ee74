package org.bfork.stress.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.bfork.Program;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeEdge;

/**
 * Times random short programs that never end, in the library beside a {@link PlainInterpreter}, in a JVM of its own. It
 * takes the number of programs and the steps of each. It prints a line for each run: bfork's time divided by the
 * interpreter's, the rules for cells and edges, whether steps were counted, and the program.
 */
public final class EndlessRuns {
    private static final List<Dialect> RULES = List.of(Dialect.BRAINFORK, Dialect.BFI,
            Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP).withEof(OptionalLong.of(-1)),
            Dialect.BRAINFORK.withTapeEdge(TapeEdge.WRAP));
    private static final int WARM_UP_PROGRAMS = 12;
    private static final int SAMPLES = 3;
    private static final byte[] NO_INPUT = {};

    private final long steps;
    private final RandomGenerator random;

    private EndlessRuns(long steps) {
        this.steps = steps;
        this.random = new SplittableRandom(steps);
    }

    public static void main(String[] arguments) {
        EndlessRuns runs = new EndlessRuns(Long.parseLong(arguments[1]));
        for (int i = -WARM_UP_PROGRAMS; i < Integer.parseInt(arguments[0]); i++) {
            List<String> lines = runs.race(RULES.get(Math.floorMod(i, RULES.size())));
            if (i >= 0) {
                lines.forEach(System.out::println);
            }
        }
    }

    /** A program that keeps writing also runs without a count, up to as much output. */
    private List<String> race(Dialect dialect) {
        String code = endlessProgram(dialect);
        PlainInterpreter plain = new PlainInterpreter(code, dialect);
        byte[] expected = plain.run(steps);
        double plainNanos = leastNanos(() -> plain.run(steps), expected);
        List<Limits> ways = new ArrayList<>(List.of(Limits.DEFAULT.withMaxSteps(steps)));
        if (plain.run(steps - steps / 100).length < expected.length && plain.run(steps + steps / 100).length
                > expected.length) {
            ways.add(Limits.DEFAULT.withMaxOutput(expected.length));
        }
        List<String> lines = new ArrayList<>();
        for (Limits limits : ways) {
            double nanos = leastNanos(() -> Program.compile(code, dialect)
                    .run(NO_INPUT, RunOptions.DEFAULT.withLimits(limits)).output(), expected);
            lines.add(String.join(" ", Double.toString(nanos / plainNanos), dialect.cellOverflow().name(),
                    dialect.tapeEdge().name(), limits.maxSteps().isPresent() ? "counted" : "uncounted", code));
        }
        return lines;
    }

    private String endlessProgram(Dialect dialect) {
        while (true) {
            String code = SmallRuns.randomProgram(random.nextInt(5, 60), random);
            PlainInterpreter plain = new PlainInterpreter(code, dialect);
            var _ = plain.run(steps);
            if (!plain.hasEnded()) {
                return code;
            }
        }
    }

    private static double leastNanos(Supplier<byte[]> run, byte[] expected) {
        long least = Long.MAX_VALUE;
        for (int sample = 0; sample < SAMPLES; sample++) {
            long start = System.nanoTime();
            byte[] output = run.get();
            least = Math.min(least, System.nanoTime() - start);
            if (!Arrays.equals(expected, output)) {
                throw new IllegalStateException("the outputs differ");
            }
        }
        return (double) least;
    }
}
