package org.bfork.inspect.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bfork.model.Dialect;
import org.bfork.model.Ending;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.scheduler.lockstep.LockstepThread;
import org.bfork.syntax.Command;
import org.bfork.syntax.Commands;
import org.bfork.syntax.Parser;

/**
 * Moves a program forwards and backwards through the rounds of the lockstep schedule. It runs on the caller's thread,
 * and an interrupt of that thread halts it. The timeout applies to each move. The caller flushes the output.
 */
public final class Debugger {
    private final Commands commands;
    private final Timeline timeline;
    private final Traps traps;
    private final Goals goals;
    private final Runner runner;
    private final Selection selected;

    /**
     * Stands before a program's first command.
     *
     * @throws SyntaxException if its brackets do not match
     * @throws RunException if the limits leave no room for a thread
     */
    public Debugger(Source source, Dialect dialect, RunOptions options, InputStream in, OutputStream out) {
        this.commands = Parser.parse(source, dialect.withDumps(true));
        this.timeline = new Timeline(commands, options, in, out);
        this.traps = new Traps(commands);
        this.goals = new Goals(commands, traps);
        this.runner = new Runner(commands, options.engine(), timeline, traps);
        this.selected = new Selection(timeline);
    }

    /**
     * Has a task run every millisecond or so during a move, between two rounds. It may look at the program, select a
     * thread, change the traps, and interrupt the thread. Threads that it sees may be some rounds ahead.
     */
    public void duringMoves(Runnable task) {
        timeline.betweenSlices(task);
    }

    /** Stops what is being compiled. */
    public void close() {
        runner.close();
        timeline.executor().close(true);
    }

    /**
     * Goes on with another text that has the same commands, and keeps the run. Returns false if they differ.
     *
     * @throws SyntaxException if its brackets do not match
     */
    public boolean adopt(Source source) {
        return traps.adoptText(Parser.parse(source, commands.dialect()));
    }

    public Traps traps() {
        return traps;
    }

    /** How many rounds are complete. */
    public long round() {
        return timeline.now().rounds();
    }

    /** The last round that the run has come to, as far as it would get there again. */
    public long furthestRound() {
        return timeline.furthestRound();
    }

    /** How many bytes of input the program has read. */
    public int inputRead() {
        return timeline.inputPosition();
    }

    /** The whole input, for a debugger that takes the place of this one. */
    public InputStream inputFromStart() {
        return timeline.inputFromStart();
    }

    public long threadsAlive() {
        return timeline.now().lockstep.ledger().alive();
    }

    /** The thread that is reading, while a move waits for input. */
    public long threadInTurn() {
        return timeline.now().lockstep.next().number();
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
        return timeline.liveThreads().map(this::view);
    }

    /** Threads that have ended, with their last tapes. A run keeps them only while they are few and small. */
    public Stream<ThreadView> endedThreads() {
        return timeline.now().ended().stream().map(this::view);
    }

    /** The thread that {@link #next()} and {@link #set} are about. It is alive unless the program has ended. */
    public ThreadView selected() {
        return view(selected.find());
    }

    /** Where the loops open that the selected thread is in, innermost first, as offsets in the text. */
    public List<Integer> loopsAround() {
        return commands.loopsAround(nextCommand(selected.find())).stream().map(commands::offset).toList();
    }

    /** Selects a thread. Returns false if it is not alive. */
    public boolean select(long thread) {
        return selected.select(thread);
    }

    /** The number of a thread that is alive. */
    public OptionalLong numberOf(ThreadName name) {
        return timeline.liveThreads().filter(name::names).mapToLong(LockstepThread::number).findAny();
    }

    /** Runs some rounds, of which the first may be the rest of one. */
    public Halt step(long rounds) {
        return run(rounds, Goal.NONE);
    }

    /** Runs until the selected thread is past the loop at whose bracket it stands; elsewhere, one round. */
    public Halt next() {
        int pc = nextCommand(selected.find());
        if (commands.at(pc) != Command.OPEN && commands.at(pc) != Command.CLOSE) {
            return step(1);
        }
        return runPast(Math.max(pc, commands.partner(pc)) + 1);
    }

    /** Runs until the selected thread is past the innermost of the {@link #loopsAround()}, of which there is one. */
    public Halt finish() {
        return runPast(commands.partner(innermostLoop()) + 1);
    }

    /** Runs until the selected thread is at or past an offset in the text. */
    public Halt untilPast(int offset) {
        return runPast(commands.firstFrom(offset));
    }

    /** Runs until the selected thread next comes to the first command at or after an offset in the text. */
    public Halt untilAt(int offset) {
        return run(Long.MAX_VALUE, goals.at(selected.number(), traps.skipMarks(commands.firstFrom(offset))));
    }

    /** Like {@link #resume()}, but stays if the selected thread stands at a trap, as it may before its first turn. */
    public Halt start() {
        List<Hit> hits = new Detector(commands, traps, Goal.NONE).trapsAt(selected.find());
        return hits.isEmpty() ? resume() : new Halt.Trapped(hits);
    }

    /** Runs until something stops the program. */
    public Halt resume() {
        return run(Long.MAX_VALUE, Goal.NONE);
    }

    /** Runs to the end of the next round with such an event, in one thread or else in any. */
    public Halt until(Event event, Optional<ThreadName> thread) {
        return run(Long.MAX_VALUE, Goal.ofEvent(event, thread));
    }

    /** Runs on to the end of a later round, or of the program. No trap stops it. */
    public Halt untilRound(long round) {
        timeline.startClock();
        return halt(() -> {
            timeline.runTo(round);
            return List.of();
        });
    }

    /** Goes back to the end of the last such round before this one, or else to the start. */
    public Halt backTo(Event event, Optional<ThreadName> thread) {
        return runBack(Goal.ofEvent(event, thread));
    }

    /** Undoes some rounds, of which the first may be a part of one, with the edits made since. No trap stops it. */
    public Halt back(long rounds) {
        return toRound(Math.max(0, timeline.now().roundsBegun() - rounds));
    }

    /** Goes to the end of a round up to {@link #furthestRound()}. No trap stops it. */
    public Halt toRound(long round) {
        return replay(() -> {
            // The program may end in that round, and its last tape is then to be seen.
            timeline.seek(Math.max(0, round - 1));
            selected.update();
            timeline.seek(round);
            return List.of();
        });
    }

    /** Goes back to the end of the round in which a byte was written, counted from 0, and selects its writer. */
    public Halt backToOutput(long index) {
        return replay(() -> {
            timeline.seekOutput(index);
            select(output().writerOf(index));
            return List.of();
        });
    }

    /** Goes back to where the selected thread came to the loop that it has just left; elsewhere, one round. */
    public Halt reverseNext() {
        int previous = goals.previous(nextCommand(selected.find()));
        boolean isAfterLoop = previous >= 0 && commands.at(previous) == Command.CLOSE && !hasEnded();
        return isAfterLoop ? runBack(goals.beforeLoop(selected.number(), commands.partner(previous))) : back(1);
    }

    /** Goes back to where the selected thread came to the innermost of the {@link #loopsAround()}, or was forked. */
    public Halt reverseFinish() {
        return runBack(goals.beforeLoop(selected.number(), innermostLoop()));
    }

    /** Goes back to the last round in which a trap was set off, or else to the start. */
    public Halt reverseResume() {
        return traps.isEmpty() ? toRound(0) : runBack(Goal.NONE);
    }

    /** Goes back to the start and undoes every edit. The traps stay, and the same input is read again. */
    public void restart() {
        timeline.restart();
        selected.update();
    }

    /** Forgets the input that going back has put back, so that the stream is read in its place. */
    public void forgetUnreadInput() {
        timeline.forgetUnreadInput();
    }

    /** Forgets a word that has just failed a {@code ,}, so that the stream is read in its place. False if none has. */
    public boolean forgetRejectedInput() {
        return timeline.forgetRejectedInput();
    }

    /** Sets a cell on the tape of the selected thread, which is alive. Returns false if there is no memory for it. */
    public boolean set(long cell, long value) {
        return timeline.set(selected.number(), cell, value);
    }

    private Halt runPast(int command) {
        return run(Long.MAX_VALUE, goals.atOrPast(selected.number(), command));
    }

    private Halt run(long rounds, Goal goal) {
        timeline.startClock();
        return halt(() -> hasEnded() ? List.of() : runner.run(rounds, goal));
    }

    /** Goes back to the last trap, or to just after the last round at which the goal held, whichever is later. */
    private Halt runBack(Goal goal) {
        long latest = Math.max(0, timeline.now().roundsBegun() - 1);
        return replay(() -> {
            Optional<BackwardSearch.Found> found = new BackwardSearch(timeline, runner, goal).lastUpTo(latest);
            if (found.isEmpty()) {
                return List.of();
            }
            timeline.seek(found.get().round());
            if (goal.isReached().test(timeline.now()) && found.get().round() < latest) {
                timeline.seek(found.get().round() + 1);
                return List.of();
            }
            return found.get().hits();
        });
    }

    private Halt replay(Supplier<List<Hit>> move) {
        selected.dropTape(commands.dialect());
        return halt(() -> timeline.replay(move));
    }

    private Halt halt(Supplier<List<Hit>> move) {
        try {
            List<Hit> hits = settledAfter(move);
            if (!hits.isEmpty() && hits.stream().noneMatch(hit -> hit.thread() == selected.number())) {
                select(hits.getFirst().thread());
            }
            return hits.isEmpty() ? new Halt.Arrived() : new Halt.Trapped(hits);
        } catch (RunException e) {
            e.thread().ifPresent(this::select);
            return new Halt.Failed(e);
        } finally {
            selected.update();
        }
    }

    private List<Hit> settledAfter(Supplier<List<Hit>> move) {
        try {
            return move.get();
        } catch (RunException e) {
            if (e.ending() != Ending.CANCELLED && e.ending() != Ending.TIMEOUT) {
                timeline.settle();
            }
            throw e;
        } finally {
            timeline.settleAtOnce();
        }
    }

    private int innermostLoop() {
        return commands.loopsAround(nextCommand(selected.find())).getFirst();
    }

    private int nextCommand(LockstepThread thread) {
        return traps.skipMarks(thread.state().pc);
    }

    private ThreadView view(LockstepThread thread) {
        return new ThreadView(thread.number(), thread.parent(), thread.path(), commands.offset(nextCommand(thread)),
                new TapeView(thread.state().tape, commands.dialect()));
    }
}
