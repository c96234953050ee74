package org.bfork.inspect.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bfork.model.Dialect;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.reference.RandomPrograms;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Every move that searches, forwards or backwards, ends where a record of single rounds says that it should. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MovesTest {
    private static final int ROUNDS = 4_000;

    /** The first thread after a round: where it is, or -1 once it has ended, and how many loops it is in. */
    private record Frame(int offset, int depth, boolean trapped, long written) { }

    @Test
    void goingBackFindsEachTrapInTurn() {
        int found = 0;
        for (long seed = 0; seed < 120; seed++) {
            Debugger debugger = sample(seed, seed % 3 == 0 ? 5 : 0);
            Random random = new Random(seed);
            debugger.traps().breakAt(random.nextInt(60), Optional.empty(), Optional.empty());
            debugger.traps().watch(random.nextInt(6), Optional.empty(),
                    seed % 2 == 0 ? OptionalLong.empty() : OptionalLong.of(random.nextInt(3)));
            List<Frame> frames = record(debugger);
            for (int i = 0; i < 6 && !debugger.isAtStart(); i++) {
                int expected = lastBefore((int) debugger.round(), round -> frames.get(round).trapped());
                assertEquals(expected >= 0, debugger.reverseResume() instanceof Halt.Trapped, "seed " + seed);
                assertEquals(Math.max(0, expected), debugger.round(), "seed " + seed);
                found += expected >= 0 ? 1 : 0;
            }
        }
        assertTrue(found > 100, found + " found");
    }

    @Test
    @Tag("slow")
    void aLoopIsLeftInEitherDirection() {
        int left = 0;
        for (long seed = 0; seed < 150; seed++) {
            Debugger debugger = sample(seed, 0);
            List<Frame> frames = record(debugger);
            int round = new Random(seed).nextInt(frames.size());
            debugger.toRound(round);
            if (debugger.hasEnded() || debugger.loopsAround().isEmpty()) {
                continue;
            }
            int open = debugger.loopsAround().getFirst();
            int depth = frames.get(round).depth();
            IntPredicate isOutside = at -> frames.get(at).depth() < depth && frames.get(at).offset() != open;
            int arrival = lastBefore(round, isOutside) + 1;
            debugger.reverseFinish();
            assertEquals(arrival, debugger.round(), "seed " + seed);
            OptionalInt exit = IntStream.range(round, frames.size()).filter(isOutside).findFirst();
            if (exit.isPresent()) {
                debugger.toRound(round);
                debugger.finish();
                assertEquals(exit.getAsInt(), debugger.round(), "seed " + seed);
                debugger.reverseNext();
                assertEquals(arrival, debugger.round(), "seed " + seed);
                left++;
            }
        }
        assertTrue(left > 30, left + " left");
    }

    @Test
    void eachByteLeadsToItsRound() {
        for (long seed = 0; seed < 60; seed++) {
            Debugger debugger = sample(seed, seed % 2 == 0 ? 5 : 0);
            List<Frame> frames = record(debugger);
            for (long index = debugger.output().total() - 1; index >= 0; index = index / 2 - 1) {
                long sought = index;
                debugger.backToOutput(index);
                assertEquals(lastBefore(frames.size(), round -> frames.get(round).written() <= sought) + 1,
                        debugger.round(), "seed " + seed);
            }
        }
    }

    @Test
    void searchesCrossBillionsOfRoundsAndCountlessHits() {
        Debugger debugger = start("+-[>-[-]<-]-[>-[-]<-]+", Dialect.BRAINFUCK.withCellBits(16), new byte[0]);
        debugger.untilAt(1);
        debugger.set(0, 0);
        debugger.untilPast(11);
        long between = debugger.round();
        debugger.resume();
        debugger.traps().breakAt(6, Optional.empty(), Optional.empty());
        assertInstanceOf(Halt.Trapped.class, debugger.reverseResume());
        assertEquals(List.of(between - 7, 1), List.of(debugger.round(), debugger.edits()));
    }

    @Test
    void aChildGoesBackOutOfALoopAsFarAsItsFork() {
        Debugger debugger = start("+[Y>>>>+]", Dialect.BRAINFORK, new byte[0]);
        debugger.step(6);
        debugger.select(2);
        debugger.reverseFinish();
        assertEquals(List.of(3L, 2L), List.of(debugger.round(), debugger.selected().number()));
    }

    @Test
    void theRunSoFarEndsAtAnEditThatIsUndone() {
        Debugger debugger = start("++++.>+", Dialect.BRAINFORK, new byte[0]);
        debugger.step(3);
        debugger.set(0, 9);
        debugger.resume();
        debugger.toRound(4);
        debugger.toRound(debugger.furthestRound());
        assertTrue(debugger.hasEnded());
        assertEquals(10, debugger.selected().tape().cell(0));
        debugger.toRound(1);
        assertEquals(2, debugger.furthestRound());
    }

    @Test
    void aReplayThatIsCutShortKeepsTheEditsAhead() {
        Debugger debugger = start("Y>-[>-[>-[-]<-]<-]", Dialect.BRAINFUCK.withForks(true), new byte[0]);
        debugger.step(1_000_000);
        debugger.set(9, 7);
        debugger.step(5);
        Thread.currentThread().interrupt();
        debugger.traps().breakAt(0, Optional.empty(), Optional.empty());
        assertInstanceOf(Halt.Failed.class, debugger.reverseResume());
        assertEquals(0, debugger.edits());
        debugger.toRound(debugger.furthestRound());
        assertEquals(List.of(1_000_005L, 7L), List.of(debugger.round(), debugger.selected().tape().cell(9)));
    }

    @Test
    void aFewEndedThreadsKeepTheirTapesUntilTheirEndIsUndone() {
        Debugger debugger = start("Y[+++[-]]++", Dialect.BRAINFORK, new byte[0]);
        debugger.step(6);
        assertEquals(List.of(List.of(1L, 2L)), debugger.endedThreads()
                .map(thread -> List.of(thread.number(), thread.tape().cell(0))).toList());
        debugger.resume();
        assertEquals(2, debugger.endedThreads().count());
        debugger.toRound(4);
        assertEquals(0, debugger.endedThreads().count());
    }

    @Test
    void aBreakpointThatIsSetDuringAMoveStopsIt() {
        Debugger debugger = start("+[>+[-]<]", Dialect.BRAINFORK, new byte[0]);
        debugger.duringMoves(() -> {
            if (debugger.round() > 1_000_000) {
                debugger.traps().breakAt(3, Optional.empty(), Optional.empty());
            }
        });
        assertInstanceOf(Halt.Trapped.class, debugger.resume());
    }

    private static int lastBefore(int round, IntPredicate holds) {
        return IntStream.range(0, round).filter(holds).max().orElse(-1);
    }

    /** Leaves the debugger at the last round that it has recorded. */
    private static List<Frame> record(Debugger debugger) {
        List<Frame> frames = new ArrayList<>();
        Halt halt = new Halt.Arrived();
        while (!(halt instanceof Halt.Failed)) {
            frames.add(new Frame(debugger.hasEnded() ? -1 : debugger.selected().offset(),
                    debugger.loopsAround().size(), halt instanceof Halt.Trapped, debugger.output().total()));
            if (debugger.hasEnded() || frames.size() == ROUNDS) {
                break;
            }
            halt = debugger.step(1);
        }
        debugger.toRound(frames.size() - 1);
        return frames;
    }

    private static Debugger sample(long seed, int forks) {
        RandomPrograms.Case sample = RandomPrograms.generate(seed, forks);
        return start(sample.code(), sample.dialect(), sample.input());
    }

    private static Debugger start(String code, Dialect dialect, byte[] input) {
        return new Debugger(Source.of("test", code), dialect,
                RunOptions.DEFAULT.withLimits(Limits.DEFAULT.withMaxThreads(8)), new ByteArrayInputStream(input),
                OutputStream.nullOutputStream());
    }
}
