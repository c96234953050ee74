package org.bfork.stress.benchmark;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bfork.Program;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;

/**
 * Times small runs in the library beside a {@link PlainInterpreter}, in a JVM of its own. It takes the milliseconds
 * for each sample, and prints a line for each workload: the nanoseconds that a run takes in the plain interpreter, in
 * bfork, and in bfork on two threads together.
 */
public final class SmallRuns {
    private static final int PROGRAMS = 1 << 12;
    private static final int COMMANDS = 100;
    private static final long MAX_STEPS = 10_000;
    private static final int WARM_UP_SAMPLES = 4;
    private static final int SAMPLES = 7;
    private static final byte[] NO_INPUT = {};
    private static final String HELLO = "++++++++++++[>++++++>+++++++++>++++>+<<<<-]>.>-------.+++++++..+++.>----."
            + "------------.<<+++++++++++++++.>.+++.------.--------.>+.>--.";

    private final long sampleNanos;

    private SmallRuns(long sampleNanos) {
        this.sampleNanos = sampleNanos;
    }

    public static void main(String[] arguments) throws ExecutionException, InterruptedException {
        SmallRuns runs = new SmallRuns(Duration.ofMillis(Long.parseLong(arguments[0])).toNanos());
        PlainInterpreter plainHello = new PlainInterpreter(HELLO, Dialect.BFI);
        Program hello = Program.compile(HELLO, Dialect.BFI);
        runs.race(_ -> plainHello.run(Long.MAX_VALUE), _ -> hello.run(NO_INPUT).output());

        RandomGenerator random = new SplittableRandom(PROGRAMS);
        List<String> programs = Stream.generate(() -> randomProgram(COMMANDS, random)).limit(PROGRAMS).toList();
        RunOptions limited = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxSteps(MAX_STEPS));
        runs.race(i -> new PlainInterpreter(programs.get(i), Dialect.BFI).run(MAX_STEPS),
                i -> Program.compile(programs.get(i), Dialect.BFI).run(NO_INPUT, limited).output());
    }

    /** Each command is as likely as any other, as far as the brackets can match. */
    static String randomProgram(int length, RandomGenerator random) {
        StringBuilder code = new StringBuilder();
        int depth = 0;
        while (code.length() + depth < length) {
            char command = "<>+-.,[]".charAt(random.nextInt(8));
            if (command == ']' ? depth > 0 : command != '[' || code.length() + depth + 2 <= length) {
                code.append(command);
                depth += command == '[' ? 1 : command == ']' ? -1 : 0;
            }
        }
        return code + "]".repeat(depth);
    }

    private void race(IntFunction<byte[]> plain, IntFunction<byte[]> bfork)
            throws ExecutionException, InterruptedException {
        for (int i = 0; i < PROGRAMS; i++) {
            if (!Arrays.equals(plain.apply(i), bfork.apply(i))) {
                throw new IllegalStateException("the outputs differ in run " + i);
            }
        }
        double[][] nanos = new double[3][SAMPLES];
        for (int sample = -WARM_UP_SAMPLES; sample < SAMPLES; sample++) {
            int slot = Math.max(sample, 0);
            nanos[0][slot] = 1 / runsPerNano(plain);
            nanos[1][slot] = 1 / runsPerNano(bfork);
            FutureTask<Double> other = new FutureTask<>(() -> runsPerNano(bfork));
            Thread.ofPlatform().start(other);
            nanos[2][slot] = 1 / (runsPerNano(bfork) + other.get());
        }
        System.out.println(median(nanos[0]) + " " + median(nanos[1]) + " " + median(nanos[2]));
    }

    /** Goes through all programs as often as the time allows. */
    private double runsPerNano(IntFunction<byte[]> run) {
        long start = System.nanoTime();
        long runs = 0;
        long bytes = 0;
        do {
            for (int i = 0; i < PROGRAMS; i++) {
                bytes += run.apply(i).length;
            }
            runs += PROGRAMS;
        } while (System.nanoTime() - start < sampleNanos);
        if (bytes == 0) {
            throw new IllegalStateException("nothing was written");
        }
        return (double) runs / (System.nanoTime() - start);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
