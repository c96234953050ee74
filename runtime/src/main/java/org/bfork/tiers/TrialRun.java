package org.bfork.tiers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayDeque;
import java.util.Deque;
import org.bfork.ir.passes.Feedback;
import org.bfork.limits.Capacity;
import org.bfork.limits.Ledger;
import org.bfork.machine.Executor;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.model.Engine;
import org.bfork.platform.Backends;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;

/**
 * Runs the start of a program on a made-up input, to learn what a compiler that cannot compile again should not guess:
 * which loops repeat, and which moves meet an edge. It is bounded by fuel and compiles on its own thread, so it learns
 * the same on every machine.
 */
public final class TrialRun {
    /** About a tenth of a second. */
    private static final long FUEL = 1 << 23;
    private static final long SLICE_FUEL = 1 << 14;
    private static final long FUEL_PER_STOP = 16;
    /** A short program runs so often that whatever it does once counts as something that keeps happening. */
    private static final int MOST_RUNS = 40;
    private static final long MAX_BYTES = 16 << 20;
    /** These fit the smallest heap, which would otherwise cut them down. */
    private static final int PIECE_ROWS = 1 << 12;
    private static final byte[] LINES = "12 3\nab\n".getBytes(US_ASCII);
    /** The lines come again and again, for more values than the usual tape has cells. */
    private static final int INPUT_VALUES = 1 << 15;

    private final Tiers tiers;
    private final Ledger memory = new Ledger(new Capacity(Long.MAX_VALUE, MAX_BYTES, false));
    private final Deque<ThreadState> threads = new ArrayDeque<>();
    private long fuel = FUEL;
    private int valuesRead;

    /** Makes the run. */
    public TrialRun(Commands commands) {
        TieringPolicy usual = TieringPolicy.LAZY;
        this.tiers = new Tiers(commands, Metering.NONE, Backends.of(Engine.INTERPRETER), new TieringPolicy(
                usual.firstRows(), PIECE_ROWS, PIECE_ROWS, usual.baseline(), new LongRuns(0, 0), Runnable::run));
        Executor executor = new TieredExecutor(tiers);
        executor.open(() -> { });
        for (int run = 0; run < MOST_RUNS && fuel > 0; run++) {
            runOnce(executor);
        }
        executor.close(false);
    }

    /** Whether the loop that opens at a command has begun a second iteration. */
    public boolean hasRepeated(int loop) {
        return tiers.profile.hasRepeated(loop);
    }

    public Feedback feedback() {
        return tiers.feedback;
    }

    private void runOnce(Executor executor) {
        ThreadState first = new ThreadState(tiers.commands.dialect());
        if (memory.reserve(first.bytes())) {
            threads.push(first);
        }
        valuesRead = 0;
        while (fuel > 0 && !threads.isEmpty()) {
            ThreadState state = threads.element();
            state.fuel = SLICE_FUEL;
            serve(executor.run(state, memory), state);
            fuel -= SLICE_FUEL - state.fuel + FUEL_PER_STOP;
        }
    }

    /** A child runs before its parent. A thread that fails just ends. */
    private void serve(Stop stop, ThreadState state) {
        if (stop == Stop.SLICE) {
            return;
        }
        Command command = tiers.commands.at(state.pc);
        if (command == Command.OUTPUT) {
            state.pc++;
        } else if (command == Command.INPUT && valuesRead < INPUT_VALUES) {
            state.read(LINES[valuesRead++ % LINES.length]);
        } else if (command == Command.INPUT) {
            state.readPastEnd(tiers.commands.dialect());
        } else if (stop == Stop.FORK && memory.reserve(state.bytes())) {
            threads.push(state.fork());
        } else {
            memory.release(threads.pop().bytes());
        }
    }
}
