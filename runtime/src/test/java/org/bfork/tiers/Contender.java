package org.bfork.tiers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.engine.Backend;
import org.bfork.engine.bytecode.BytecodeBackend;
import org.bfork.engine.interpreter.InterpreterBackend;
import org.bfork.engine.x86.NativeBackend;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.Tape;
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
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/** Each way in which a program can be executed. */
enum Contender {
    INTERPRETER(new InterpreterBackend(), null, true),
    INTERPRETER_WHERE_HOT(new InterpreterBackend(), null, false),
    INTERPRETER_IN_PIECES(new InterpreterBackend(), null, false, 9),
    BYTECODE(new BytecodeBackend(), null, true),
    BYTECODE_WHERE_HOT(new BytecodeBackend(), null, false),
    BYTECODE_AFTER_INTERPRETER(new InterpreterBackend(), new BytecodeBackend(), true),
    NATIVE(new NativeBackend(true), null, true),
    NATIVE_WITHOUT_VECTORS(new NativeBackend(false), null, true),
    NATIVE_WHERE_HOT(new NativeBackend(true), null, false),
    NATIVE_IN_PIECES(new NativeBackend(true), null, true, 14);

    private final Backends backends;
    private final int pieceRows;

    Contender(Backend first, Backend forLongRuns, boolean atOnce) {
        this(first, forLongRuns, atOnce, Policy.LAZY.pieceRows());
    }

    Contender(Backend first, Backend forLongRuns, boolean atOnce, int pieceRows) {
        this.backends = new Backends(first, forLongRuns, atOnce);
        this.pieceRows = pieceRows;
    }

    /** Those that this platform can run. */
    static List<Contender> available() {
        return Stream.of(values())
                .filter(one -> !(one.backends.first() instanceof NativeBackend) || NativeBackend.obstacle() == null)
                .toList();
    }

    boolean cutsShortLoops() {
        return pieceRows < Policy.LAZY.pieceRows();
    }

    /** It compiles on the thread that runs, and changes the back end at its first chance. */
    Executor executor(Commands commands, Metering metering) {
        Policy policy = backends.atOnce() ? new Policy(0, Integer.MAX_VALUE, pieceRows, Long.MIN_VALUE, Runnable::run)
                : new Policy(1, 0, pieceRows, 0, Runnable::run);
        return new TieredExecutor(commands, new Versions(commands, metering, backends, policy));
    }

    /** Runs a case under the ordered schedule, with time slices cut down to so much fuel. */
    Result run(RandomPrograms.Case given, RunOptions wanted, int fuel) {
        Commands commands = Parser.parse(Source.of("test", given.code()), given.dialect());
        Executor executor = executor(commands, Metering.of(wanted));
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
                    slice -= fuel;
                } while (stop == Stop.SLICE && slice > 0);
                assertZeroOutsideWindow(state.tape);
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

    /** A stray write lands next to the window first. */
    private static void assertZeroOutsideWindow(Tape tape) {
        byte[] memory = tape.memory();
        for (int i = 0; i < Tape.PADDING; i++) {
            assertEquals(0, memory[tape.start() - 1 - i] | memory[tape.end() + i], "a write outside the window");
        }
    }
}
