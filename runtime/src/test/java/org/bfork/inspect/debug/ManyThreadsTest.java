package org.bfork.inspect.debug;

import static java.io.InputStream.nullInputStream;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bfork.machine.Tape;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.reference.BusyThreads;
import org.bfork.reference.Effort;
import org.bfork.reference.PlainLockstep;
import org.bfork.reference.RandomPrograms;
import org.bfork.scheduler.ThreadPath;
import org.bfork.syntax.Commands;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Every move over busy threads, forwards or backwards, ends as a record of single commands says. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManyThreadsTest {
    private static final long MOST_STEPS = 25_000;
    private static final int MOVES = 25;
    private static final int CELLS = 10;

    /** The run after a round, or at the command that has failed. What was set off is written as kind and thread. */
    private record Frame(List<Object> picture, List<String> hits, Set<Event> events, Map<Long, Integer> places) { }

    /** Its last frame is that of the failure, if there is one. */
    private record History(List<Frame> frames, Optional<Ending> failure) { }

    @Test
    void movesStopWhereSingleCommandsDo() {
        int programs = Integer.getInteger("programs", Effort.either(30, 600));
        int trapped = 0;
        for (long seed = 0; seed < programs; seed++) {
            RandomPrograms.Case sample = BusyThreads.generate(seed);
            RunOptions options = RunOptions.DEFAULT.withLimits(BusyThreads.limits(seed, MOST_STEPS))
                    .withEngine(seed % 3 == 0 ? Engine.BYTECODE : Engine.AUTO);
            Debugger debugger =
                    start(sample.code(), sample.dialect(), options, new ByteArrayInputStream(sample.input()));
            SplittableRandom random = new SplittableRandom(seed);
            setTraps(debugger.traps(), sample, random);
            History history = record(new PlainLockstep(sample, options), debugger.traps().all(), sample);
            int at = 0;
            for (int move = 0; move < MOVES; move++) {
                at = move(debugger, history, at, random, "seed " + seed + ", move " + move + ": " + sample);
                trapped += history.frames.get(at).hits.isEmpty() ? 0 : 1;
            }
            debugger.close();
        }
        assertTrue(trapped > programs, trapped + " stops at traps");
    }

    @Test
    void whileOneThreadWaitsForInputTheOthersAreSeenInThatRound() {
        String code = "Y[+[>+<]]" + "+".repeat(30) + "[>" + "+".repeat(30) + "[-]<-],";
        List<List<Object>> seen = new ArrayList<>();
        Debugger[] debugger = new Debugger[1];
        debugger[0] = start(code, Dialect.BRAINFORK.withCellBits(32), RunOptions.DEFAULT, new InputStream() {
            @Override
            public int read() throws IOException {
                seen.add(picture(debugger[0]));
                throw new InterruptedIOException();
            }
        });
        debugger[0].resume();

        Debugger singly = start(code, Dialect.BRAINFORK.withCellBits(32), RunOptions.DEFAULT, nullInputStream());
        while (singly.round() < debugger[0].round()) {
            singly.step(1);
        }
        assertEquals(List.of(picture(singly)), seen);
    }

    @Test
    void aBreakpointThatIsSetDuringAMoveStopsAThreadThatHasRunAhead() {
        Debugger debugger = start("Y+[>+<]", Dialect.BRAINFORK.withCellBits(64), RunOptions.DEFAULT, nullInputStream());
        debugger.duringMoves(() -> {
            if (debugger.round() > 100_000) {
                debugger.traps().breakAt(4, ThreadName.ofPath("1.1"), Optional.empty());
            }
        });

        assertEquals(List.of("1 in 2"), trapHits(debugger.resume()));
        assertEquals(4, debugger.selected().offset());
    }

    /** The parent's product is solved at once, but its state half-way would take hours. */
    @Test
    @Tag("slow")
    void theTimeoutEndsAMoveWhoseLastRoundIsHardToWorkOut() {
        String huge = "+" + "[->++++++++++++++++<]>".repeat(11);
        String code = "Y[-" + huge + "[->++++<]>#]>>" + huge + ">+<[->[->+>+<<]>>[-<<+>>]<<<]";
        Debugger debugger = start(code, Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP).withCellBits(64),
                RunOptions.DEFAULT.withEngine(Engine.BYTECODE)
                        .withLimits(Limits.DEFAULT.withTimeout(Duration.ofMillis(500))), nullInputStream());

        assertEquals(Ending.TIMEOUT, assertInstanceOf(Halt.Failed.class, debugger.resume()).cause().ending());
        assertInstanceOf(Halt.Arrived.class, debugger.step(1));
    }

    private static Debugger start(String code, Dialect dialect, RunOptions options, InputStream in) {
        return new Debugger(Source.of("test", code), dialect, options, in, OutputStream.nullOutputStream());
    }

    /** Makes a random move from one frame, checks it, and returns the frame that it has led to. */
    private static int move(Debugger debugger, History history, int from, SplittableRandom random, String name) {
        List<Frame> frames = history.frames;
        int last = frames.size() - 1;
        int distance = 1 + random.nextInt(3_000);
        Event event = Event.values()[random.nextInt(3)];
        IntPredicate isTrap = frame -> !frames.get(frame).hits.isEmpty();
        IntPredicate isEvent = isTrap.or(frame -> frames.get(frame).events.contains(event));
        long followed = debugger.selected().number();
        int place = debugger.selected().offset();
        int kind = from == last ? 5 + random.nextInt(3) : random.nextInt(from == 0 ? 5 : 8);
        int to = switch (kind) {
            case 0 -> next(from, last, isTrap.or(frame -> frame == from + distance));
            case 1 -> next(from, last, isTrap);
            case 2 -> next(from, last, isEvent);
            case 3 -> next(from, last,
                    isTrap.or(frame -> frames.get(frame).places.getOrDefault(followed, place) == place));
            case 4 -> Math.min(last, from + distance);
            case 5 -> Math.max(0, from - distance);
            case 6 -> previous(from, isTrap);
            default -> previous(from, isEvent);
        };
        Halt halt = switch (kind) {
            case 0 -> debugger.step(distance);
            case 1 -> debugger.resume();
            case 2 -> debugger.until(event, Optional.empty());
            case 3 -> debugger.untilAt(place);
            case 4 -> debugger.untilRound(from + distance);
            case 5 -> debugger.back(distance);
            case 6 -> debugger.reverseResume();
            default -> debugger.backTo(event, Optional.empty());
        };
        boolean fails = to == last && history.failure.isPresent();
        assertEquals(fails ? history.failure : Optional.empty(),
                halt instanceof Halt.Failed(var cause) ? Optional.of(cause.ending()) : Optional.empty(), name);
        assertEquals(frames.get(to).picture, picture(debugger), kind + " in " + name);
        assertEquals(fails || kind == 4 || kind == 5 ? List.of() : frames.get(to).hits, trapHits(halt), name);
        // A failure in a round's first turn leaves the run between two rounds.
        return fails && threads(frames.get(to - 1)).equals(threads(frames.get(to))) ? to - 1 : to;
    }

    /** Without the streams, since a command that fails may have read its word or written half its number. */
    private static List<Object> threads(Frame frame) {
        return frame.picture.subList(3, frame.picture.size());
    }

    private static int next(int from, int last, IntPredicate stops) {
        return IntStream.range(from + 1, last).filter(stops).findFirst().orElse(last);
    }

    private static int previous(int from, IntPredicate stops) {
        return IntStream.range(1, from).filter(stops).max().orElse(0);
    }

    private static void setTraps(Traps traps, RandomPrograms.Case sample, SplittableRandom random) {
        for (int i = random.nextInt(4); i > 0; i--) {
            Optional<ThreadName> thread = switch (random.nextInt(4)) {
                case 0 -> Optional.of(ThreadName.ofNumber(1 + random.nextInt(4)));
                case 1 -> ThreadName.ofPath(random.nextBoolean() ? "1.2" : "1.1.1");
                default -> Optional.empty();
            };
            long cell = random.nextLong(Math.min(CELLS, sample.dialect().tapeSize()));
            long value = random.nextInt(6);
            if (random.nextInt(3) == 0) {
                traps.watch(cell, thread, random.nextBoolean() ? OptionalLong.empty() : OptionalLong.of(value));
            } else {
                traps.breakAt(random.nextInt(sample.code().length()), thread, random.nextBoolean() ? Optional.empty()
                        : Optional.of(new Trap.Condition(
                                random.nextBoolean() ? OptionalLong.empty() : OptionalLong.of(cell),
                                Comparison.values()[random.nextInt(Comparison.values().length)], value)));
            }
        }
    }

    private static History record(PlainLockstep plain, List<Trap> traps, RandomPrograms.Case sample) {
        List<Frame> frames = new ArrayList<>(List.of(frame(plain, 0, sample, List.of(), Set.of())));
        while (!plain.threads.isEmpty()) {
            List<String> hits = new ArrayList<>();
            Set<Event> events = EnumSet.noneOf(Event.class);
            try {
                plain.round((thread, turn) -> observe(plain, thread, turn, traps, hits, events));
                frames.add(frame(plain, frames.size(), sample, hits, events));
            } catch (RunException e) {
                frames.add(frame(plain, frames.size() - 1, sample, List.of(), Set.of()));
                return new History(frames, Optional.of(e.ending()));
            }
        }
        return new History(frames, Optional.empty());
    }

    private static void observe(PlainLockstep plain, PlainLockstep.Member thread, Runnable turn, List<Trap> traps,
            List<String> hits, Set<Event> events) {
        long[] before = LongStream.range(0, CELLS).map(thread.state().tape::cell).toArray();
        int threads = plain.threads.size();
        int written = plain.output.size();
        turn.run();
        boolean hasForked = plain.threads.size() > threads;
        Map.of(Event.FORK, hasForked, Event.OUTPUT, plain.output.size() > written, Event.END, thread.hasEnded())
                .forEach((event, happened) -> events.addAll(happened ? Set.of(event) : Set.of()));
        for (PlainLockstep.Member moved : hasForked ? List.of(thread, plain.threads.getLast()) : List.of(thread)) {
            traps.stream().sorted(Comparator.comparing(Trap.Breakpoint.class::isInstance))
                    .filter(trap -> !moved.hasEnded() && isSetOff(trap, moved, before, plain.commands))
                    .forEach(trap -> hits.add(trap.number() + " in " + moved.number()));
        }
    }

    private static boolean isSetOff(Trap trap, PlainLockstep.Member thread, long[] before, Commands commands) {
        Tape tape = thread.state().tape;
        boolean isMeant = trap.thread().map(ThreadName::text)
                .map(name -> name.equals(thread.path) || name.equals("" + thread.number())).orElse(true);
        return isMeant && switch (trap) {
            case Trap.Watch(_, long cell, _, OptionalLong value) ->
                    tape.cell(cell) != before[(int) cell] && value.orElse(tape.cell(cell)) == tape.cell(cell);
            case Trap.Breakpoint(_, int offset, _, Optional<Trap.Condition> condition) ->
                    commands.offset(thread.state().pc) == offset && condition
                            .map(test -> holds(tape.cell(test.cell().orElse(tape.pointer())), test)).orElse(true);
        };
    }

    private static boolean holds(long cell, Trap.Condition test) {
        int sign = Long.signum(Long.compareUnsigned(cell, test.value()));
        return (switch (test.comparison()) {
            case EQUAL -> List.of(0);
            case UNEQUAL -> List.of(-1, 1);
            case LESS -> List.of(-1);
            case AT_MOST -> List.of(-1, 0);
            case GREATER -> List.of(1);
            case AT_LEAST -> List.of(0, 1);
        }).contains(sign);
    }

    private static Frame frame(PlainLockstep plain, long round, RandomPrograms.Case sample, List<String> hits,
            Set<Event> events) {
        List<Object> picture = new ArrayList<>(List.of(round, (long) plain.output.size(),
                sample.input().length - plain.input.available()));
        Map<Long, Integer> places = new HashMap<>();
        plain.threads.stream().filter(thread -> !thread.hasEnded()).forEach(thread -> {
            Tape tape = thread.state().tape;
            places.put(thread.number(), plain.commands.offset(thread.state().pc));
            picture.add(List.of(thread.number(), ThreadPath.keyOf(thread.path), places.get(thread.number()),
                    tape.pointer(), cells(tape::cell, tape.pointer())));
        });
        return new Frame(picture, hits, events, places);
    }

    private static List<Object> picture(Debugger debugger) {
        List<Object> picture =
                new ArrayList<>(List.of(debugger.round(), debugger.output().total(), debugger.inputRead()));
        debugger.threads().forEach(thread -> picture.add(List.of(thread.number(), ThreadPath.keyOf(thread.path()),
                thread.offset(), thread.tape().pointer(), cells(thread.tape()::cell, thread.tape().pointer()))));
        return picture;
    }

    /** A hash of the cells around the pointer. */
    private static long cells(LongUnaryOperator tape, long pointer) {
        long hash = 0;
        for (long cell = pointer - 4; cell <= pointer + 4; cell++) {
            hash = hash * 31 + tape.applyAsLong(cell);
        }
        return hash;
    }

    private static List<String> trapHits(Halt halt) {
        List<Hit> hits = halt instanceof Halt.Trapped(var all) ? all : List.of();
        return hits.stream().flatMap(hit -> switch (hit) {
            case Hit.AtBreakpoint at -> Stream.of(at.breakpoint().number() + " in " + hit.thread());
            case Hit.CellChanged change -> Stream.of(change.watch().number() + " in " + hit.thread());
            default -> Stream.empty();
        }).toList();
    }
}
