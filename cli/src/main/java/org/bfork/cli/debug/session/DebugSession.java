package org.bfork.cli.debug.session;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.process.ExitStatus;
import org.bfork.inspect.debug.Comparison;
import org.bfork.inspect.debug.Debugger;
import org.bfork.inspect.debug.Event;
import org.bfork.inspect.debug.Halt;
import org.bfork.inspect.debug.Hit;
import org.bfork.inspect.debug.ThreadName;
import org.bfork.inspect.debug.Trap;
import org.bfork.inspect.debug.Traps;
import org.bfork.model.Dialect;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/**
 * A program that is being debugged, as its user sees it. A face turns keys or clicks into these calls, and shows
 * {@link #debugger()} afterwards. A call that cannot be carried out throws {@link Mistake}.
 */
public final class DebugSession {
    private final Debugger debugger;
    private final Dialect dialect;
    private Places places;

    /**
     * Stands before the first command.
     *
     * @throws ExitException if the brackets do not match, or the limits leave no room for a thread
     */
    public DebugSession(Source source, Dialect dialect, RunOptions options, InputStream in, OutputStream out) {
        try {
            this.debugger = new Debugger(source, dialect, options, in, out);
        } catch (SyntaxException e) {
            throw new ExitException(ExitStatus.FAILED, Failures.describe(e, source));
        } catch (RunException e) {
            throw new ExitException(Failures.status(e), Failures.describe(e, source, dialect, false));
        }
        this.places = new Places(source);
        this.dialect = dialect;
    }

    public Debugger debugger() {
        return debugger;
    }

    public Places places() {
        return places;
    }

    /**
     * Goes on with an edited text, if only its comments differ, and keeps the run and the traps. Returns false
     * otherwise. Notes get the new positions, so whoever prints them needs the new text too.
     */
    public boolean adopt(Source edited) {
        try {
            boolean isSame = debugger.adopt(edited);
            places = isSame ? new Places(edited) : places;
            return isSame;
        } catch (SyntaxException _) {
            return false;
        }
    }

    /** Sets the traps of a session on an earlier text. Each breakpoint goes where its command has moved. */
    public void takeTrapsOf(DebugSession earlier) {
        MovedText text = new MovedText(earlier.places.source().text(), places.source().text());
        Traps old = earlier.debugger.traps();
        old.all().stream().map(text::move).forEach(debugger.traps()::restore);
        debugger.traps().setMarksDeleted(old.areMarksDeleted());
    }

    public Wording wording() {
        return new Wording(places);
    }

    public Message describe(RunException failure) {
        return Failures.describe(failure, places.source(), dialect, debugger.threadsStarted() > 1);
    }

    public Stop step(long rounds) {
        return forwards(() -> debugger.step(rounds));
    }

    public Stop back(long rounds) {
        return backwards(() -> debugger.back(rounds));
    }

    public Stop next() {
        return forwards(debugger::next);
    }

    public Stop reverseNext() {
        return backwards(debugger::reverseNext);
    }

    public Stop finish() {
        return forwards(() -> outOfLoop(debugger::finish));
    }

    /** Like {@link #finish}, but outside all loops it runs until the thread has come to the end. */
    public Stop finishLoopOrThread() {
        return debugger.loopsAround().isEmpty()
                ? forwards(() -> debugger.untilPast(places.source().text().length())) : finish();
    }

    public Stop reverseFinish() {
        return backwards(() -> outOfLoop(debugger::reverseFinish));
    }

    /** Like {@link #resume} from the start, but a breakpoint on the first command stops it there. */
    public Stop start() {
        return forwards(debugger::start);
    }

    public Stop resume() {
        return forwards(debugger::resume);
    }

    public Stop reverseResume() {
        return backwards(debugger::reverseResume);
    }

    /** Runs until the followed thread has come to a later line. */
    public Stop untilNextLine() {
        int line = places.position(debugger.selected().offset()).line();
        return forwards(() -> debugger.untilPast(places.offset(line + 1L, 1)));
    }

    /** Runs until the followed thread has come to {@code LINE[:COLUMN]}. */
    public Stop until(String place) {
        int offset = places.offset(place);
        if (!debugger.traps().hasCommandFrom(offset)) {
            throw new Mistake("there is no command at or after " + place);
        }
        return forwards(() -> debugger.untilAt(offset));
    }

    /** Runs until one thread, or else any, has next forked, written or ended. */
    public Stop toEvent(Event event, Optional<String> thread) {
        Optional<ThreadName> name = thread.map(Operands::thread);
        return orRemark(forwards(() -> debugger.until(event, name)), "later", event, name);
    }

    /** Goes back to where it has last done so, or else to the start. */
    public Stop backToEvent(Event event, Optional<String> thread) {
        Optional<ThreadName> name = thread.map(Operands::thread);
        return orRemark(backwards(() -> debugger.backTo(event, name)), "earlier", event, name);
    }

    /** Goes back to a round, or runs on to it as {@link #step} does. No trap stops it. */
    public Stop goToRound(long round) {
        return round <= debugger.round() ? toRound(round) : forwards(() -> debugger.untilRound(round));
    }

    /** Replays up to any round of the run so far, or to its last. */
    public Stop toRound(long round) {
        return replay(() -> debugger.toRound(Math.min(round, debugger.furthestRound())));
    }

    /** Goes back to where a byte was written, counted from 0. */
    public Stop toOutput(long index) {
        if (index >= debugger.output().total()) {
            throw new Mistake("that byte has not been written");
        }
        return replay(() -> debugger.backToOutput(index));
    }

    /** Follows a thread, given its number or its path. */
    public void follow(String thread) {
        debugger.select(liveThread(thread));
    }

    /** The number of a live thread, given that or its path. */
    public long liveThread(String thread) {
        ThreadName name = Operands.thread(thread);
        String state = name.isPath() ? "has not started, or has ended"
                : name.key() > debugger.threadsStarted() ? "has not started" : "has ended";
        return debugger.numberOf(name).orElseThrow(() -> new Mistake("thread " + name.text() + " " + state));
    }

    /** The index of a cell of the followed thread. */
    public long cell(String word) {
        return Operands.cell(word, debugger.selected().tape());
    }

    /** Changes a cell of the followed thread, and returns its index. */
    public long set(String cell, String value) {
        requireRunning();
        long index = cell(cell);
        if (!debugger.set(index, Operands.value(value, dialect.cellBits()))) {
            throw new Mistake("a tape that reaches cell " + index + " needs more memory than --max-memory allows");
        }
        return index;
    }

    /** {@code place} names the offset in a message. */
    public Trap breakAt(int offset, String place) {
        return breakAt(offset, place, Optional.empty(), Optional.empty());
    }

    /** Likewise for one thread, or only where a {@link #condition} holds. */
    public Trap breakAt(int offset, String place, Optional<String> thread, Optional<Trap.Condition> condition) {
        return debugger.traps().breakAt(offset, thread.map(Operands::thread), condition)
                .orElseThrow(() -> new Mistake("there is no command at or after " + place));
    }

    /** Without a cell, it is about the one under the pointer. */
    public Trap.Condition condition(Optional<String> cell, Comparison comparison, String value) {
        return new Trap.Condition(cell.stream().mapToLong(this::cell).findAny(), comparison,
                Operands.value(value, dialect.cellBits()));
    }

    public Trap watch(String cell, Optional<String> thread, Optional<String> value) {
        return debugger.traps().watch(cell(cell), thread.map(Operands::thread),
                value.stream().mapToLong(word -> Operands.value(word, dialect.cellBits())).findAny());
    }

    public Trap delete(long number) {
        Trap found = debugger.traps().all().stream().filter(trap -> trap.number() == number).findFirst().orElseThrow(
                () -> new Mistake("there is no breakpoint or watch " + number + "; break lists them"));
        debugger.traps().delete(found);
        return found;
    }

    /** Says so if a search for an event has come to an end of the run. */
    private static Stop orRemark(Stop stop, String direction, Event event, Optional<ThreadName> thread) {
        String remark = "There is no " + direction + " " + event.name().toLowerCase(Locale.ROOT)
                + thread.map(name -> " of thread " + name.text()).orElse("") + ".";
        return stop.halt() instanceof Halt.Arrived ? new Stop(List.of(remark), stop.editsUndone(), stop.halt()) : stop;
    }

    private Halt outOfLoop(Supplier<Halt> move) {
        if (debugger.loopsAround().isEmpty()) {
            throw new Mistake("thread " + debugger.selected().number() + " is not in a loop");
        }
        return move.get();
    }

    private Stop forwards(Supplier<Halt> move) {
        requireRunning();
        long followed = debugger.selected().number();
        Halt halt = move.get();
        boolean isGone = !debugger.hasEnded() && debugger.numberOf(ThreadName.ofNumber(followed)).isEmpty()
                && !(halt instanceof Halt.Trapped(List<Hit> hits)
                        && hits.stream().anyMatch(hit -> hit instanceof Hit.Ended && hit.thread() == followed));
        return new Stop(isGone ? List.of("Thread " + followed + " has ended.") : List.of(), 0, halt);
    }

    private Stop backwards(Supplier<Halt> move) {
        if (debugger.isAtStart()) {
            throw new Mistake("the program is at its start");
        }
        return replay(move);
    }

    private Stop replay(Supplier<Halt> move) {
        int edits = debugger.edits();
        Halt halt = move.get();
        return halt instanceof Halt.Failed
                ? new Stop(List.of("The replay was cut short, so this is not the round that you asked for."), 0, halt)
                : new Stop(List.of(), Math.max(0, edits - debugger.edits()), halt);
    }

    private void requireRunning() {
        if (debugger.hasEnded()) {
            throw new Mistake("the program has ended; back and restart return to it");
        }
    }
}
