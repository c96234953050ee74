package org.bfork.inspect.debug;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.bfork.format.InputBuffer;
import org.bfork.limits.Capacity;
import org.bfork.machine.Metering;
import org.bfork.machine.ThreadState;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.reference.BusyThreads;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.reference.Reference;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.scheduler.lockstep.LockstepThread;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.tiers.CodeCache;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GoingBackTest {
    private static final RunOptions FEW_THREADS = RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxThreads(16));

    @Test
    void goingBackAndOnAgainEndsAsTheReferenceDoes() {
        int compared = 0;
        for (long seed = 0; seed < 300; seed++) {
            RandomPrograms.Case sample = RandomPrograms.generate(seed, 12);
            Optional<Reference.Trace> expected =
                    Reference.lockstep(sample.code(), sample.dialect(), sample.input(), 5_000);
            if (expected.isPresent()) {
                Debugger debugger = start(sample, RunOptions.DEFAULT, OutputStream.nullOutputStream());
                debugger.resume();
                debugger.back(1 + seed % 40);
                Ending ending = debugger.resume() instanceof Halt.Failed(var cause) ? cause.ending() : Ending.COMPLETED;
                assertEquals(expected.get().ending(), ending, sample::toString);
                assertEquals(expected.get().output(), HexFormat.of().formatHex(debugger.output().bytes()));
                compared++;
            }
        }
        assertTrue(compared > 100);
    }

    @Test
    void randomWalksWithEditsComeBackToWhatWas() {
        for (long seed = 0; seed < 200; seed++) {
            walk(RandomPrograms.generate(seed, 12), new Random(seed), 25);
        }
    }

    @Test
    void soDoWalksInWhichThreadsRunAhead() {
        for (long seed = 0; seed < Effort.either(15, 200); seed++) {
            walk(BusyThreads.generate(seed), new Random(seed), 600);
        }
    }

    @Test
    void soDoWalksThatPassCheckpoints() {
        byte[] input = new byte[20_000];
        new Random(0).nextBytes(input);
        String startsAShortChildAgainAndAgain = "+[>Y[,.[-]>]<]";
        Dialect dialect = Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP).withFinalNewline(true);
        walk(new RandomPrograms.Case("YY>>+[>,.[->+<]>.<<]", dialect, input), new Random(1), 60_000);
        walk(new RandomPrograms.Case(startsAShortChildAgainAndAgain, dialect, input), new Random(2), 20_000);
    }

    @Test
    @Tag("slow")
    void aReplayWritesNothingAndKeepsTheLastOutput() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Debugger debugger = start(new RandomPrograms.Case("+[>+.<]", Dialect.BRAINFUCK, new byte[0]), FEW_THREADS, out);
        debugger.step(1 + 6 * 1_100_000);
        debugger.back(6 * 7);
        assertEquals(1_100_000, out.size());
        assertEquals(1_099_993, debugger.output().total());
        assertArrayEquals(Arrays.copyOfRange(out.toByteArray(), 1_099_993 - (1 << 20), 1_099_993),
                debugger.output().bytes());
    }

    @Test
    void checkpointsStayWithinTheirBoundAndNearThePresent() {
        Dialect dialect = Dialect.BRAINFORK;
        Commands commands = Parser.parse(Source.of("test", ""), dialect);
        Moment moment = new Moment(new Lockstep(commands,
                new CodeCache(commands).executor(Engine.INTERPRETER, Metering.STEPS),
                new StopHandler(commands, RunOptions.DEFAULT), Capacity.of(Limits.DEFAULT), Long.MAX_VALUE,
                LockstepThread.rootOfTree(new ThreadState(dialect))), new InputBuffer(dialect));
        long bound = 40 * moment.footprint();
        Checkpoints checkpoints = new Checkpoints(moment, bound);
        long end = 1_000_000_000;
        for (; moment.work < end; moment.work += 50_000) {
            checkpoints.offer(moment, 0);
            assertTrue(checkpoints.bytes() <= bound);
        }
        for (long distance = 1; distance <= end; distance *= 10) {
            long latest = end - distance;
            long replayed = latest - checkpoints.rewind(kept -> kept.work <= latest).moment().work;
            assertTrue(replayed <= 200_000 + distance, distance + " back replays " + replayed);
        }
    }

    /** Steps, edits and goes back at random, and expects each round to look as it did when it was last seen. */
    private static void walk(RandomPrograms.Case sample, Random random, int stride) {
        Debugger debugger = start(sample, FEW_THREADS, OutputStream.nullOutputStream());
        NavigableMap<Long, List<Object>> seen = new TreeMap<>();
        seen.put(0L, picture(debugger));
        for (int move = 0; move < 40; move++) {
            if (debugger.step(1 + random.nextInt(stride)) instanceof Halt.Failed) {
                debugger.back(1);
            } else if (!debugger.hasEnded() && random.nextInt(3) == 0) {
                TapeView tape = debugger.selected().tape();
                long cell = Math.clamp(tape.pointer() + random.nextInt(99) - 49, tape.firstCell(), tape.lastCell());
                assertTrue(debugger.set(cell, 3));
                assertEquals(3, tape.cell(cell), sample::toString);
            }
            seen.tailMap(debugger.round()).clear();
            seen.put(debugger.round(), picture(debugger));
            if (random.nextInt(3) == 0) {
                long round = seen.floorKey(Math.max(0, debugger.round() - random.nextInt(stride)));
                assertInstanceOf(Halt.Arrived.class, debugger.back(debugger.round() - round));
                assertEquals(seen.get(round), picture(debugger), sample::toString);
                seen.tailMap(round, false).clear();
            }
        }
    }

    private static List<Object> picture(Debugger debugger) {
        List<String> threads = debugger.threads().map(thread -> {
            TapeView tape = thread.tape();
            List<Long> cells = LongStream.range(-60, 60).map(i -> tape.cell(tape.pointer() + i)).boxed().toList();
            return List.of(thread.number(), thread.parent(), thread.offset(), tape.pointer(), cells).toString();
        }).toList();
        return List.of(debugger.round(), debugger.threadsStarted(), threads,
                HexFormat.of().formatHex(debugger.output().bytes()));
    }

    private static Debugger start(RandomPrograms.Case sample, RunOptions options, OutputStream out) {
        return new Debugger(Source.of("test", sample.code()), sample.dialect(), options,
                new ByteArrayInputStream(sample.input()), out);
    }
}
