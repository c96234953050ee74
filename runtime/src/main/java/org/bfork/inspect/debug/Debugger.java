package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.machine.ThreadState;
import org.bfork.model.Dialect;
import org.bfork.model.Engine;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.scheduler.lockstep.Lockstep;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Moves a program forwards and backwards through the rounds of the lockstep schedule. It runs on the caller's thread,
 * and an interrupt of that thread halts it. The timeout applies to each move. The caller flushes the output.
 */
public final class Debugger {
    /** A move that is over within so many rounds is not worth setting up code for. */
    private static final int SHORT_MOVE = 256;
    private static final int NO_GOAL = Integer.MAX_VALUE;

    private final Commands commands;
    private final Engine engine;
    private final Timeline timeline;
    private final Traps traps;
    /** Kept after it has ended, so that there is a tape to look at when the program is over. */
    private Lockstep.Member selected;
    /** That of the last long move. */
    private @Nullable TrappedCode code;

    /**
     * Stands before a program's first command.
     *
     * @throws SyntaxException if its brackets do not match
     * @throws RunException if the limits leave no room for a thread
     */
    public Debugger(Source source, Dialect dialect, RunOptions options, InputStream in, OutputStream out) {
        this.commands = Parser.parse(source, dialect.withDumps(true));
        this.engine = options.engine();
        this.timeline = new Timeline(commands, options, in, out);
        this.traps = new Traps(commands);
        this.selected = timeline.now().lockstep.next();
    }

    public Traps traps() {
        return traps;
    }

    /** How many rounds are complete. */
    public long round() {
        return timeline.now().rounds;
    }

    public boolean isAtStart() {
        return timeline.now().roundsBegun() == 0;
    }

    public boolean hasEnded() {
        return timeline.now().lockstep.isDone();
    }

    public long threadsStarted() {
        return timeline.now().lockstep.ledger().started();
    }

    /** How many cells have been set by hand on the way to this moment. */
    public int edits() {
        return timeline.now().edits;
    }

    public OutputTail output() {
        return timeline.now().output;
    }

    /** The live threads, oldest first. */
    public Stream<ThreadView> threads() {
        return live().map(this::view);
    }

    /** The thread that {@link #next()} and {@link #set} are about. It is alive unless the program has ended. */
    public ThreadView selected() {
        return view(selected);
    }

    /** Selects a thread. Returns false if it is not alive. */
    public boolean select(long thread) {
        Optional<Lockstep.Member> found = timeline.now().thread(thread);
        selected = found.orElse(selected);
        return found.isPresent();
    }

    /** Runs some rounds, of which the first may be the rest of one. */
    public Halt step(long rounds) {
        return run(rounds, NO_GOAL);
    }

    /** Runs until the selected thread is past the loop at whose bracket it stands; elsewhere, one round. */
    public Halt next() {
        int pc = nextCommand(selected);
        if (commands.at(pc) != Command.OPEN && commands.at(pc) != Command.CLOSE) {
            return step(1);
        }
        int close = Math.max(pc, commands.partner(pc));
        return run(Long.MAX_VALUE, close + 1);
    }

    /** Runs until something stops the program. */
    public Halt resume() {
        return run(Long.MAX_VALUE, NO_GOAL);
    }

    /** Undoes some rounds, of which the first may be a part of one, with the edits made since. No trap stops it. */
    public Halt back(long rounds) {
        // The replay builds a tape of its own, and the heap may have no room for the present one beside it.
        selected = new Lockstep.Member(
                selected.number(), selected.parent(), new ThreadState(commands.dialect()), selected.observer());
        try {
            timeline.rewind(Math.max(0, timeline.now().roundsBegun() - rounds));
            return new Halt.Arrived();
        } catch (RunException e) {
            return new Halt.Failed(e);
        } finally {
            reselect();
        }
    }

    /** Goes back to the start and undoes every edit. The traps stay, and the same input is read again. */
    public void restart() {
        timeline.restart();
        reselect();
    }

    /** Forgets the input that going back has put back, so that the stream is read in its place. */
    public void forgetUnreadInput() {
        timeline.forgetUnreadInput();
    }

    /** Sets a cell on the tape of the selected thread, which is alive. Returns false if there is no memory for it. */
    public boolean set(long cell, long value) {
        return timeline.set(selected.number(), cell, value);
    }

    /** Runs at most so many rounds, and no longer than until the selected thread has come to a command or past it. */
    private Halt run(long rounds, int goal) {
        List<Hit> hits = new ArrayList<>();
        long start = round();
        BooleanSupplier goesOn = () ->
                !hasEnded() && hits.isEmpty() && round() - start < rounds && selected.state().pc < goal;
        TrappedCode fast = null;
        timeline.startClock();
        try {
            while (goesOn.getAsBoolean()) {
                finishRound(hits);
                Lockstep lockstep = timeline.now().lockstep;
                if (lockstep.isAlone() && round() - start > SHORT_MOVE && goesOn.getAsBoolean()) {
                    fast = fast == null ? codeFor(goal) : fast;
                    if (timeline.runAlone(fast, rounds - (round() - start))) {
                        traps.afterArrival(lockstep.next(), hits);
                    }
                }
            }
        } catch (RunException e) {
            e.thread().ifPresent(this::select);
            reselect();
            return new Halt.Failed(e);
        }
        if (!hits.isEmpty() && hits.stream().noneMatch(hit -> hit.thread() == selected.number())) {
            select(hits.getFirst().thread());
        }
        reselect();
        return hits.isEmpty() ? new Halt.Arrived() : new Halt.Trapped(hits);
    }

    private TrappedCode codeFor(int goal) {
        int[] stops = IntStream.concat(traps.stops(), IntStream.of(goal)).filter(pc -> pc < commands.size())
                .distinct().sorted().toArray();
        long[] cells = traps.watchedCells();
        if (code != null && code.isFor(stops, cells)) {
            return code;
        }
        if (code != null) {
            code.close(true);
        }
        try {
            code = null;
            code = new TrappedCode(commands, engine, stops, cells);
        } catch (OutOfMemoryError e) {
            throw StreamIo.heapIsFull(e);
        }
        return code;
    }

    private void finishRound(List<Hit> hits) {
        Lockstep lockstep = timeline.now().lockstep;
        do {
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

    /** Finds the selected thread in the present, or else its parent, or else the oldest. */
    private void reselect() {
        if (!select(selected.number()) && !select(selected.parent())) {
            selected = live().findFirst().orElse(selected);
        }
    }

    private Stream<Lockstep.Member> live() {
        Lockstep lockstep = timeline.now().lockstep;
        return lockstep.threads().stream().filter(thread -> !lockstep.hasEnded(thread));
    }

    private int nextCommand(Lockstep.Member thread) {
        return traps.skipMarks(Math.min(thread.state().pc, commands.size()));
    }

    private ThreadView view(Lockstep.Member thread) {
        return new ThreadView(thread.number(), thread.parent(), commands.offset(nextCommand(thread)),
                new TapeView(thread.state().tape, commands.dialect()));
    }
}
