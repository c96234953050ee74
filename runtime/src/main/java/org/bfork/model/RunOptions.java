package org.bfork.model;

import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * How to run a program. It is immutable, so runs may share it.
 *
 * <p>Listeners are called one at a time, in order with the output, on the thread that writes it. An exception from
 * one ends the run as {@link Ending#OUTPUT_FAILED}.
 */
public final class RunOptions {
    /** The parallel schedule, the automatic engine, the default limits and no listeners. */
    public static final RunOptions DEFAULT =
            new RunOptions(Schedule.PARALLEL, Engine.AUTO, Limits.DEFAULT, Set.of(), _ -> { }, _ -> { });

    private final Schedule schedule;
    private final Engine engine;
    private final Limits limits;
    private final Set<Note.Kind> noteKinds;
    private final Consumer<Note> noteListener;
    private final Consumer<Dump> dumpListener;

    private RunOptions(Schedule schedule, Engine engine, Limits limits, Set<Note.Kind> noteKinds,
            Consumer<Note> noteListener, Consumer<Dump> dumpListener) {
        this.schedule = Objects.requireNonNull(schedule);
        this.engine = Objects.requireNonNull(engine);
        this.limits = Objects.requireNonNull(limits);
        this.noteKinds = Set.copyOf(noteKinds);
        this.noteListener = Objects.requireNonNull(noteListener);
        this.dumpListener = Objects.requireNonNull(dumpListener);
    }

    /** {@return how threads take turns} */
    public Schedule schedule() {
        return schedule;
    }

    /** {@return what executes the program; {@link Schedule#LOCKSTEP} always interprets} */
    public Engine engine() {
        return engine;
    }

    /** {@return how much the run may use} */
    public Limits limits() {
        return limits;
    }

    /** {@return the kinds of note that are reported} */
    public Set<Note.Kind> noteKinds() {
        return noteKinds;
    }

    /** {@return what receives the notes} */
    public Consumer<Note> noteListener() {
        return noteListener;
    }

    /** {@return what receives the dumps} */
    public Consumer<Dump> dumpListener() {
        return dumpListener;
    }

    /** {@return a copy with another {@link #schedule()}} */
    public RunOptions withSchedule(Schedule schedule) {
        return new RunOptions(schedule, engine, limits, noteKinds, noteListener, dumpListener);
    }

    /** {@return a copy with another {@link #engine()}} */
    public RunOptions withEngine(Engine engine) {
        return new RunOptions(schedule, engine, limits, noteKinds, noteListener, dumpListener);
    }

    /** {@return a copy with other {@link #limits()}} */
    public RunOptions withLimits(Limits limits) {
        return new RunOptions(schedule, engine, limits, noteKinds, noteListener, dumpListener);
    }

    /** {@return a copy that reports the first note of each of these kinds to the listener} */
    public RunOptions withNotes(Set<Note.Kind> kinds, Consumer<Note> listener) {
        return new RunOptions(schedule, engine, limits, kinds, listener, dumpListener);
    }

    /** {@return a copy that reports each {@code #} to the listener, in a dialect that {@link Dialect#dumps()}} */
    public RunOptions withDumps(Consumer<Dump> listener) {
        return new RunOptions(schedule, engine, limits, noteKinds, noteListener, listener);
    }
}
