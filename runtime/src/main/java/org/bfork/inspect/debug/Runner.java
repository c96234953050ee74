package org.bfork.inspect.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.bfork.machine.Executor;
import org.bfork.model.Engine;
import org.bfork.model.RunException;
import org.bfork.scheduler.lockstep.LockstepThread;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** Runs a timeline forwards up to a goal or a trap. Threads run ahead in code that stops wherever either may be. */
final class Runner {
    /** A move that is over within so many turns is not worth setting up code for. */
    private static final int SHORT_MOVE = 256;
    /** One for the threads that a trap or the goal names, and one for the others. */
    private static final int CODES_KEPT = 2;

    private final Commands commands;
    private final Engine engine;
    private final Timeline timeline;
    private final Traps traps;
    /** Those that were used last, the latest first. */
    private final Deque<TrappedCode> codes = new ArrayDeque<>();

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
        Moment now = timeline.now();
        Move move = new Move(goal, now.rounds() + Math.min(rounds, Long.MAX_VALUE - now.rounds()));
        do {
            do {
                move.takeTurn(now);
            } while (!now.lockstep.isBetweenRounds());
        } while (!now.lockstep.isDone() && move.hits.isEmpty() && now.rounds() < move.lastRound
                && !goal.isReached().test(now));
        timeline.settle();
        return move.hits;
    }

    void close() {
        codes.forEach(code -> code.close(true));
        codes.clear();
    }

    private Executor codeFor(int[] stops, long[] cells) {
        if (stops.length == 0 && cells.length == 0) {
            return timeline.executor();
        }
        try {
            TrappedCode code = codes.stream().filter(kept -> kept.isFor(stops, cells)).findAny()
                    .orElseGet(() -> new TrappedCode(commands, engine, stops, cells));
            codes.remove(code);
            codes.addFirst(code);
            if (codes.size() > CODES_KEPT) {
                codes.removeLast().close(true);
            }
            return code;
        } catch (OutOfMemoryError e) {
            throw StreamIo.heapIsFull(e);
        }
    }

    /** One run forwards. */
    private final class Move {
        private final Goal goal;
        private final long lastRound;
        private final long firstRound = timeline.now().rounds();
        private final List<Hit> hits = new ArrayList<>();
        private Detector detector;
        private @Nullable Executor forNamed;
        private @Nullable Executor forOthers;
        private long turns;

        Move(Goal goal, long lastRound) {
            this.goal = goal;
            this.lastRound = lastRound;
            this.detector = new Detector(commands, traps, goal);
        }

        void takeTurn(Moment now) {
            timeline.prepareTurn();
            while (detector.isOutOfDate()) {
                // Threads may have run past a trap that has been set meanwhile.
                detector = new Detector(commands, traps, goal);
                forNamed = null;
                forOthers = null;
                timeline.settle();
                timeline.prepareTurn();
            }
            LockstepThread thread = now.lockstep.next();
            // A goal may hold at once, which no stop shows. So the first round is taken singly.
            if (++turns > SHORT_MOVE && now.rounds() > firstRound && hits.isEmpty()
                    && timeline.mayRunAhead(thread, lastRound)) {
                timeline.runAhead(thread, codeFor(thread), lastRound);
            }
            detector.beforeTurn(thread);
            detector.afterTurn(thread, timeline.turn(thread), hits);
        }

        private Executor codeFor(LockstepThread thread) {
            if (detector.isNamed(thread)) {
                forNamed = forNamed == null ? compile(true) : forNamed;
                return forNamed;
            }
            forOthers = forOthers == null ? compile(false) : forOthers;
            return forOthers;
        }

        private Executor compile(boolean ofNamed) {
            return Runner.this.codeFor(detector.stops(ofNamed), detector.watchedCells(ofNamed));
        }
    }
}
