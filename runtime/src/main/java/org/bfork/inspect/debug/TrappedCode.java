package org.bfork.inspect.debug;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bfork.machine.Executor;
import org.bfork.machine.MemoryBudget;
import org.bfork.machine.Metering;
import org.bfork.machine.Stop;
import org.bfork.machine.ThreadState;
import org.bfork.machine.WatchedCells;
import org.bfork.model.Engine;
import org.bfork.model.Source;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.bfork.tiers.CodeCache;
import org.jspecify.annotations.Nullable;

/**
 * Runs a thread at full speed, and stops before some commands and before any change of some cells. It runs a copy of
 * the program with a {@code #} before each of those commands, which no engine optimises away.
 */
final class TrappedCode implements Executor {
    /** Both ascend: the commands to stop before, and where their marks lie in the copy. */
    private final int[] stops;
    private final int[] marks;
    private final long[] cells;
    private final @Nullable WatchedCells watched;
    private final Executor executor;

    /** The arrays are given up. */
    TrappedCode(Commands commands, Engine engine, int[] stops, long[] cells) {
        this.stops = stops;
        this.marks = IntStream.range(0, stops.length).map(i -> stops[i] + i).toArray();
        this.cells = cells;
        this.watched = cells.length == 0 ? null : new WatchedCells(cells);
        this.executor = new CodeCache(stops.length == 0 ? commands : marked(commands, stops))
                .executor(engine, watched == null ? Metering.STEPS : Metering.CHANGES);
        // Cold code runs until there is other code.
        executor.open(() -> { });
    }

    boolean isFor(int[] otherStops, long[] otherCells) {
        return Arrays.equals(stops, otherStops) && Arrays.equals(cells, otherCells);
    }

    @Override
    public Stop run(ThreadState state, MemoryBudget budget) {
        state.pc += countBelow(stops, state.pc);
        state.watched = watched;
        try {
            return executor.run(state, budget);
        } finally {
            state.watched = null;
            state.pc -= countBelow(marks, state.pc);
        }
    }

    @Override
    public Engine engine() {
        return executor.engine();
    }

    @Override
    public void close(boolean cutShort) {
        executor.close(cutShort);
    }

    private static int countBelow(int[] sorted, int value) {
        int found = Arrays.binarySearch(sorted, value);
        return found >= 0 ? found : -found - 1;
    }

    private static Commands marked(Commands commands, int[] stops) {
        StringBuilder text = new StringBuilder(commands.size() + stops.length);
        int next = 0;
        for (int pc = 0; pc < commands.size(); pc++) {
            if (next < stops.length && stops[next] == pc) {
                text.append(Command.DUMP.symbol());
                next++;
            }
            text.append(commands.at(pc).symbol());
        }
        return Parser.parse(Source.of(commands.source().name(), text.toString()), commands.dialect());
    }
}
