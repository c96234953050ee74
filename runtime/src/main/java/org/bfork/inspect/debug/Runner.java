package org.bfork.inspect.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bfork.model.Engine;
import org.bfork.model.RunException;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs a timeline forwards up to a goal or a trap: round by round, or at full speed while a thread is alone. */
final class Runner {
    /** A move that is over within so many rounds is not worth setting up code for. */
    private static final int SHORT_MOVE = 256;

    private final Commands commands;
    private final Engine engine;
    private final Timeline timeline;
    private final Traps traps;
    /** That of the last long move. */
    private @Nullable TrappedCode code;

    Runner(Commands commands, Engine engine, Timeline timeline, Traps traps) {
        this.commands = commands;
        this.engine = engine;
        this.timeline = timeline;
        this.traps = traps;
    }

    /**
     * Runs at least one round and at most so many, of which the first may be the rest of one. Returns what the last
     * has set off.
     *
     * @throws RunException if a command fails, or the time is up
     */
    List<Hit> run(long rounds, Goal goal) {
        List<Hit> hits = new ArrayList<>();
        Moment now = timeline.now();
        long start = now.rounds;
        BooleanSupplier goesOn = () ->
                !now.lockstep.isDone() && hits.isEmpty() && now.rounds - start < rounds && !goal.isReached().test(now);
        TrappedCode fast = null;
        int trapChanges = 0;
        do {
            finishRound(hits);
            if (now.lockstep.isAlone() && now.rounds - start > SHORT_MOVE && goesOn.getAsBoolean()) {
                if (fast == null || trapChanges != traps.changes()) {
                    trapChanges = traps.changes();
                    fast = codeFor(goal);
                }
                if (timeline.runAlone(fast, rounds - (now.rounds - start))) {
                    traps.afterArrival(now.lockstep.next(), hits);
                }
            }
        } while (goesOn.getAsBoolean());
        return hits;
    }

    private TrappedCode codeFor(Goal goal) {
        int[] stops = IntStream.concat(traps.stops(), goal.stops().stream().mapToInt(Integer::intValue))
                .filter(pc -> pc < commands.size()).distinct().sorted().toArray();
        long[] cells = traps.watchedCells();
        if (code != null && code.isFor(stops, cells)) {
            return code;
        }
        close();
        try {
            code = new TrappedCode(commands, engine, stops, cells);
        } catch (OutOfMemoryError e) {
            throw StreamIo.heapIsFull(e);
        }
        return code;
    }

    void close() {
        if (code != null) {
            code.close(true);
            code = null;
        }
    }

    private void finishRound(List<Hit> hits) {
        Lockstep lockstep = timeline.now().lockstep;
        do {
            timeline.prepareTurn();
            Lockstep.Member thread = lockstep.next();
            long started = lockstep.ledger().started();
            traps.beforeTurn(thread);
            timeline.turn();
            if (!lockstep.hasEnded(thread)) {
                traps.afterTurn(thread, hits);
            }
            if (lockstep.ledger().started() > started) {
                traps.afterTurn(lockstep.threads().getLast(), hits);
            }
        } while (!lockstep.isBetweenRounds());
    }
}
