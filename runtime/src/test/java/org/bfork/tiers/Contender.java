package org.bfork.tiers;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.bfork.engine.Backend;
import org.bfork.engine.bytecode.BytecodeBackend;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import org.bfork.model.Source;
import org.bfork.platform.Backends;
import org.bfork.reference.Effort;
import org.bfork.reference.RandomPrograms;
import org.bfork.run.Streams;
import org.bfork.run.Supervisor;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Each way in which a program can be executed. */
enum Contender {
    INTERPRETER(new InterpreterBackend(), null, Kind.WHOLE, Twist.NONE),
    INTERPRETER_WHERE_HOT(new InterpreterBackend(), null, Kind.HOT, Twist.NONE),
    INTERPRETER_IN_PIECES(new InterpreterBackend(), null, Kind.HOT, Twist.TINY_PIECES),
    INTERPRETER_AT_EDGES(new InterpreterBackend(), null, Kind.WHOLE, Twist.BOUNDED_MOVES),
    BYTECODE(new BytecodeBackend(), null, Kind.WHOLE, Twist.NONE),
    BYTECODE_WHERE_HOT(new BytecodeBackend(), null, Kind.HOT, Twist.NONE),
    BYTECODE_AFTER_INTERPRETER(new InterpreterBackend(), new BytecodeBackend(), Kind.WHOLE, Twist.NONE),
    BYTECODE_AT_EDGES(new BytecodeBackend(), null, Kind.WHOLE, Twist.BOUNDED_MOVES),
    NATIVE(new NativeBackend(true), null, Kind.WHOLE, Twist.NONE),
    NATIVE_WITHOUT_VECTORS(new NativeBackend(false), null, Kind.WHOLE, Twist.NONE),
    NATIVE_WHERE_HOT(new NativeBackend(true), null, Kind.HOT, Twist.NONE),
    NATIVE_IN_PIECES(new NativeBackend(true), null, Kind.WHOLE, Twist.TINY_PIECES),
    NATIVE_AT_EDGES(new NativeBackend(true), null, Kind.WHOLE, Twist.BOUNDED_MOVES),
    BASELINE(new NativeBackend(true), null, Kind.BASELINE, Twist.NONE),
    BASELINE_IN_PIECES(new NativeBackend(true), null, Kind.BASELINE, Twist.TINY_PIECES),
    NATIVE_AFTER_BASELINE(new NativeBackend(true), null, Kind.BASELINE_AND_HOT, Twist.NONE);

    /** What code there is: optimised for all of the program or where it is hot, or baseline code. */
    private enum Kind { WHOLE, HOT, BASELINE, BASELINE_AND_HOT }

    /** What real runs come to only with long programs, or after a long time. */
    private enum Twist { NONE, TINY_PIECES, BOUNDED_MOVES }

    private static final int TINY_PIECE_ROWS = 12;
    private static final int TINY_SEGMENT_BITS = 3;

    private final Backend first;
    private final Backend forLongRuns;
    private final Kind code;
    private final Twist twist;

    Contender(Backend first, Backend forLongRuns, Kind code, Twist twist) {
        this.first = first;
        this.forLongRuns = forLongRuns;
        this.code = code;
        this.twist = twist;
    }

    /** Those that this platform can run. */
    static List<Contender> available() {
        return Stream.of(values())
                .filter(one -> !(one.first instanceof NativeBackend) || NativeBackend.obstacle() == null).toList();
    }

    /** Those of them that optimise as real runs do. */
    static List<Contender> untwisted() {
        return available().stream().filter(one -> one.twist == Twist.NONE && one.code != Kind.BASELINE).toList();
    }

    /** One of these for each back end and one with baseline code, or all of them in a thorough run. */
    static List<Contender> sample(List<Contender> all) {
        List<Contender> usual = List.of(INTERPRETER, BYTECODE, NATIVE, NATIVE_AFTER_BASELINE);
        return Effort.either(all.stream().filter(usual::contains).toList(), all);
    }

    /** Whether its code is there from the first command on. */
    boolean startsInItsCode() {
        return code != Kind.HOT && forLongRuns == null;
    }

    /** It compiles on the thread that runs, and changes the back end at its first chance. */
    Executor executor(Commands commands, Metering metering) {
        return new TieredExecutor(tiers(commands, metering, new AtomicLong()));
    }

    /** Counts how often a thread goes into code of the back end that the contender is named for. */
    Tiers tiers(Commands commands, Metering metering, AtomicLong visits) {
        boolean tiny = twist == Twist.TINY_PIECES;
        int pieceRows = tiny ? TINY_PIECE_ROWS : TieringPolicy.LAZY.pieceRows();
        TieringPolicy.Baseline baseline = tiny ? new TieringPolicy.Baseline(TINY_SEGMENT_BITS, 0)
                : TieringPolicy.LAZY.baseline();
        long firstRows = code == Kind.WHOLE ? 0 : code == Kind.BASELINE ? Long.MAX_VALUE / 2 : 1;
        TieringPolicy policy = new TieringPolicy(firstRows, code == Kind.WHOLE ? Integer.MAX_VALUE
                : 0, pieceRows, baseline, new LongRuns(0, 0), Runnable::run);
        Probe probe = new Probe(first, forLongRuns == null ? visits : new AtomicLong());
        Backends backends = new Backends(probe, forLongRuns == null ? null : new Probe(forLongRuns, visits),
                hasBaseline() ? probe : null, code == Kind.WHOLE);
        Tiers tiers = new Tiers(commands, metering, backends, policy);
        if (twist == Twist.BOUNDED_MOVES) {
            boundSomeMoves(commands, tiers.feedback);
        }
        if (tiers.baseline() != null) {
            compileAllSegments(commands, tiers, baseline);
        }
        return tiers;
    }

    private boolean hasBaseline() {
        return code == Kind.BASELINE || code == Kind.BASELINE_AND_HOT;
    }

    /** Most loops count as having run, and some are about to be hot, which few test programs would bring about. */
    private static void compileAllSegments(Commands commands, Tiers tiers, TieringPolicy.Baseline policy) {
        SplittableRandom random = new SplittableRandom(commands.size());
        for (int row = 0; row < commands.rows(); row++) {
            if (commands.ofRow(row) == Command.OPEN && random.nextInt(8) > 0) {
                tiers.profile.counters.leaveRoom(row, random.nextBoolean() ? random.nextInt(200) : 30_000);
            } else if (commands.ofRow(row) == Command.CLOSE && random.nextBoolean()) {
                tiers.profile.counters.noteRepeat(row);
            }
        }
        for (int row = 0; row <= commands.rows(); row += 1 << policy.segmentBits()) {
            tiers.baseline().countColdRows(commands.startOfRow(row), commands.startOfRow(row), 1_000_000);
        }
    }

    private static void boundSomeMoves(Commands commands, RunFeedback feedback) {
        SplittableRandom random = new SplittableRandom(commands.size());
        for (int pc = 0; pc < commands.size(); pc = commands.nextRow(pc)) {
            boolean chosen = (commands.at(pc) == Command.LEFT || commands.at(pc) == Command.RIGHT)
                    && random.nextInt(3) == 0;
            while (chosen && !feedback.meetsEdge(pc)) {
                feedback.countEdge(commands.rowOf(pc));
            }
            boolean refused = commands.at(pc) == Command.OPEN && random.nextInt(3) == 0;
            while (refused && !feedback.isNearEdge(pc)) {
                feedback.countRefusal(pc);
            }
        }
    }

    /** Few test programs run long enough to make any loop hot by themselves. */
    private static void compileSomeLoops(Commands commands, Tiers tiers) {
        SplittableRandom random = new SplittableRandom(commands.size());
        for (int pc = 0; pc < commands.size(); pc = commands.nextRow(pc)) {
            boolean chosen = commands.at(pc) == Command.OPEN && random.nextInt(3) > 0;
            // A flat loop never becomes hot.
            for (int iteration = 0; iteration < 2_000 && chosen && !tiers.profile.isHot(pc); iteration++) {
                tiers.profile.countIteration(commands.rowOf(pc), pc);
            }
        }
        tiers.inUse().countColdRows(1_000_000);
    }

    /** Runs a case under the ordered schedule, with time slices cut down to so much fuel. */
    Result run(RandomPrograms.Case given, RunOptions wanted, int fuel) {
        return run(given, wanted, fuel, new AtomicLong());
    }

    Result run(RandomPrograms.Case given, RunOptions wanted, int fuel, AtomicLong visits) {
        Commands commands = Parser.parse(Source.of("test", given.code()), given.dialect());
        Tiers tiers = tiers(commands, Metering.of(wanted), visits);
        if (code == Kind.HOT || code == Kind.BASELINE_AND_HOT) {
            compileSomeLoops(commands, tiers);
        }
        Executor executor = new TieredExecutor(tiers);
        RunOptions options = wanted.withSchedule(Schedule.ORDERED)
                .withLimits(wanted.limits().withTimeout(Duration.ofSeconds(30)));
        Executor sliced = new Executor() {
            @Override
            public Stop run(ThreadState state, MemoryBudget budget) {
                Stop stop;
                long slice = state.fuel;
                do {
                    state.fuel = fuel;
                    stop = executor.run(state, budget);
                    // The executor counts only long slices, which few programs here have.
                    tiers.countSlice(tiers.inUse(), fuel, 1);
                    slice -= fuel;
                } while (stop == Stop.SLICE && slice > 0);
                state.fuel = slice;
                return stop;
            }

            @Override
            public Engine engine() {
                return executor.engine();
            }

            @Override
            public void open(Runnable onReady) {
                executor.open(onReady);
            }
        };
        return Supervisor.start(commands, sliced, Streams.collecting(given.input()), options, ThreadObserver.NONE)
                .await();
    }
}
