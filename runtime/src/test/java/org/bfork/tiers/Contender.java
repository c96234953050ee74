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
import org.bfork.reference.RandomPrograms;
import org.bfork.run.Streams;
import org.bfork.run.Supervisor;
import org.bfork.scheduler.ThreadObserver;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Each way in which a program can be executed. */
enum Contender {
    INTERPRETER(new InterpreterBackend(), null, true, Twist.NONE),
    INTERPRETER_WHERE_HOT(new InterpreterBackend(), null, false, Twist.NONE),
    INTERPRETER_IN_PIECES(new InterpreterBackend(), null, false, Twist.TINY_PIECES),
    INTERPRETER_AT_EDGES(new InterpreterBackend(), null, true, Twist.BOUNDED_MOVES),
    BYTECODE(new BytecodeBackend(), null, true, Twist.NONE),
    BYTECODE_WHERE_HOT(new BytecodeBackend(), null, false, Twist.NONE),
    BYTECODE_AFTER_INTERPRETER(new InterpreterBackend(), new BytecodeBackend(), true, Twist.NONE),
    BYTECODE_AT_EDGES(new BytecodeBackend(), null, true, Twist.BOUNDED_MOVES),
    NATIVE(new NativeBackend(true), null, true, Twist.NONE),
    NATIVE_WITHOUT_VECTORS(new NativeBackend(false), null, true, Twist.NONE),
    NATIVE_WHERE_HOT(new NativeBackend(true), null, false, Twist.NONE),
    NATIVE_IN_PIECES(new NativeBackend(true), null, true, Twist.TINY_PIECES),
    NATIVE_AT_EDGES(new NativeBackend(true), null, true, Twist.BOUNDED_MOVES);

    /** What real runs come to only with long programs, or after a long time. */
    private enum Twist { NONE, TINY_PIECES, BOUNDED_MOVES }

    private static final int TINY_PIECE_ROWS = 12;

    private final Backend first;
    private final Backend forLongRuns;
    private final boolean atOnce;
    private final Twist twist;

    Contender(Backend first, Backend forLongRuns, boolean atOnce, Twist twist) {
        this.first = first;
        this.forLongRuns = forLongRuns;
        this.atOnce = atOnce;
        this.twist = twist;
    }

    /** Those that this platform can run. */
    static List<Contender> available() {
        return Stream.of(values())
                .filter(one -> !(one.first instanceof NativeBackend) || NativeBackend.obstacle() == null).toList();
    }

    /** Those of them that optimise as real runs do. */
    static List<Contender> untwisted() {
        return available().stream().filter(one -> one.twist == Twist.NONE).toList();
    }

    /** Whether its code is there from the first command on. */
    boolean startsInItsCode() {
        return atOnce && forLongRuns == null;
    }

    /** It compiles on the thread that runs, and changes the back end at its first chance. */
    Executor executor(Commands commands, Metering metering) {
        return new TieredExecutor(commands, tiers(commands, metering, new AtomicLong()));
    }

    /** Counts how often a thread goes into code of the back end that the contender is named for. */
    Tiers tiers(Commands commands, Metering metering, AtomicLong visits) {
        int pieceRows = twist == Twist.TINY_PIECES ? TINY_PIECE_ROWS : Policy.LAZY.pieceRows();
        LongRuns longRuns = new LongRuns(0, 0);
        Policy policy = atOnce ? new Policy(0, Integer.MAX_VALUE, pieceRows, longRuns, Runnable::run)
                : new Policy(1, 0, pieceRows, longRuns, Runnable::run);
        Backends backends = forLongRuns == null ? new Backends(new Probe(first, visits), null, atOnce)
                : new Backends(new Probe(first, new AtomicLong()), new Probe(forLongRuns, visits), atOnce);
        Tiers tiers = new Tiers(commands, metering, backends, policy);
        if (twist == Twist.BOUNDED_MOVES) {
            boundSomeMoves(commands, tiers.heat);
        }
        return tiers;
    }

    private static void boundSomeMoves(Commands commands, Heat heat) {
        SplittableRandom random = new SplittableRandom(commands.size());
        for (int pc = 0; pc < commands.size(); pc = commands.nextRow(pc)) {
            boolean chosen = (commands.at(pc) == Command.LEFT || commands.at(pc) == Command.RIGHT)
                    && random.nextInt(3) == 0;
            while (chosen && !heat.meetsEdge(pc)) {
                heat.countEdge(commands.rowOf(pc));
            }
            boolean refused = commands.at(pc) == Command.OPEN && random.nextInt(3) == 0;
            while (refused && !heat.isNearEdge(pc)) {
                heat.countRefusal(pc);
            }
        }
    }

    /** Few test programs run long enough to make any loop hot by themselves. */
    private static void compileSomeLoops(Commands commands, Tiers tiers) {
        SplittableRandom random = new SplittableRandom(commands.size());
        for (int pc = 0; pc < commands.size(); pc = commands.nextRow(pc)) {
            boolean chosen = commands.at(pc) == Command.OPEN && random.nextInt(3) > 0;
            while (chosen && !tiers.heat.isHot(pc)) {
                tiers.heat.countPass(commands.rowOf(pc), pc);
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
        if (!atOnce) {
            compileSomeLoops(commands, tiers);
        }
        Executor executor = new TieredExecutor(commands, tiers);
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
