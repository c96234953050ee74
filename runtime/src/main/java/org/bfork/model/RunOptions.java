package org.bfork.model;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * How to run a program. It is immutable, so runs may share it.
 *
 * <p>Listeners are called one at a time, in order with the output, on the thread that writes it. An exception from
 * one ends the run as {@link Ending#OUTPUT_FAILED}.
 */
public final class RunOptions {
    /** The parallel schedule, the automatic engine, the default limits, a blank tape and no listeners. */
    public static final RunOptions DEFAULT = new RunOptions(new Settings());

    private final Settings settings;

    private RunOptions(Settings settings) {
        this.settings = settings;
    }

    /** {@return how threads take turns} */
    public Schedule schedule() {
        return settings.schedule;
    }

    /** {@return what executes the program} {@link Schedule#LOCKSTEP} interprets where that cannot be had. */
    public Engine engine() {
        return settings.engine;
    }

    /** {@return how much the run may use} */
    public Limits limits() {
        return settings.limits;
    }

    /** {@return the kinds of note that are reported} */
    public Set<Note.Kind> noteKinds() {
        return settings.noteKinds;
    }

    /** {@return what receives the notes} */
    public Consumer<Note> noteListener() {
        return settings.noteListener;
    }

    /** {@return what receives the dumps} */
    public Consumer<Dump> dumpListener() {
        return settings.dumpListener;
    }

    /** {@return whether the run counts its {@link Result#steps()}, as it does under {@link Limits#maxSteps()}} */
    public boolean countsSteps() {
        return settings.stepCount || settings.limits.maxSteps().isPresent();
    }

    /** {@return the tape that the first thread starts on; empty for a blank one} */
    public Optional<TapeImage> startTape() {
        return settings.startTape;
    }

    /** {@return whether the result keeps the {@link Result#finalTape()}} */
    public boolean keepsFinalTape() {
        return settings.finalTape;
    }

    /** {@return a copy with another {@link #schedule()}} */
    public RunOptions withSchedule(Schedule schedule) {
        Settings changed = settings.copy();
        changed.schedule = Objects.requireNonNull(schedule);
        return new RunOptions(changed);
    }

    /** {@return a copy with another {@link #engine()}} */
    public RunOptions withEngine(Engine engine) {
        Settings changed = settings.copy();
        changed.engine = Objects.requireNonNull(engine);
        return new RunOptions(changed);
    }

    /** {@return a copy with other {@link #limits()}} */
    public RunOptions withLimits(Limits limits) {
        Settings changed = settings.copy();
        changed.limits = Objects.requireNonNull(limits);
        return new RunOptions(changed);
    }

    /** {@return a copy that reports the first note of each of these kinds to the listener} */
    public RunOptions withNotes(Set<Note.Kind> kinds, Consumer<Note> listener) {
        Settings changed = settings.copy();
        changed.noteKinds = Set.copyOf(kinds);
        changed.noteListener = Objects.requireNonNull(listener);
        return new RunOptions(changed);
    }

    /** {@return a copy that reports each {@code #} to the listener, in a dialect that {@link Dialect#dumps()}} */
    public RunOptions withDumps(Consumer<Dump> listener) {
        Settings changed = settings.copy();
        changed.dumpListener = Objects.requireNonNull(listener);
        return new RunOptions(changed);
    }

    /** {@return a copy that {@link #countsSteps()}} */
    public RunOptions withStepCount() {
        Settings changed = settings.copy();
        changed.stepCount = true;
        return new RunOptions(changed);
    }

    /**
     * {@return a copy with a {@link #startTape()}} Its values are taken modulo the cell size. A run throws an
     * {@link IllegalArgumentException} if it has a cell or a pointer that the dialect's tape has not.
     */
    public RunOptions withStartTape(TapeImage tape) {
        Settings changed = settings.copy();
        changed.startTape = Optional.of(tape);
        return new RunOptions(changed);
    }

    /** {@return a copy that {@link #keepsFinalTape()}, and so holds that memory for as long as the result lives} */
    public RunOptions withFinalTape() {
        Settings changed = settings.copy();
        changed.finalTape = true;
        return new RunOptions(changed);
    }

    /** Changed only before options hold it, so the final field publishes it safely. */
    private static final class Settings {
        Schedule schedule = Schedule.PARALLEL;
        Engine engine = Engine.AUTO;
        Limits limits = Limits.DEFAULT;
        Set<Note.Kind> noteKinds = Set.of();
        Consumer<Note> noteListener = _ -> { };
        Consumer<Dump> dumpListener = _ -> { };
        boolean stepCount;
        Optional<TapeImage> startTape = Optional.empty();
        boolean finalTape;

        Settings copy() {
            Settings copy = new Settings();
            copy.schedule = schedule;
            copy.engine = engine;
            copy.limits = limits;
            copy.noteKinds = noteKinds;
            copy.noteListener = noteListener;
            copy.dumpListener = dumpListener;
            copy.stepCount = stepCount;
            copy.startTape = startTape;
            copy.finalTape = finalTape;
            return copy;
        }
    }
}
