package org.bfork.run;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.bfork.limits.Capacity;
import org.bfork.limits.Deadline;
import org.bfork.limits.Usage;
import org.bfork.machine.Executor;
import org.bfork.machine.FinalTape;
import org.bfork.machine.FullHeap;
import org.bfork.machine.ThreadState;
import org.bfork.model.Ending;
import org.bfork.model.Result;
import org.bfork.model.RunException;
import org.bfork.model.RunOptions;
import org.bfork.model.TapeImage;
import org.bfork.scheduler.StopHandler;
import org.bfork.scheduler.Whereabouts;
import org.bfork.syntax.Commands;
import org.jspecify.annotations.Nullable;

/** What one run is from its first command to its result, whether its caller drives it or a supervisor. */
final class Job {
    final Commands commands;
    final Executor executor;
    final RunOptions options;
    final Deadline deadline;
    final Capacity capacity;
    final StopHandler stops;
    /** Null once it has been handed to a scheduler, unless its tape is wanted. */
    private @Nullable ThreadState first;

    Job(Commands commands, Executor executor, RunOptions options) {
        this.commands = commands;
        this.executor = executor;
        this.options = options;
        this.deadline = Deadline.of(options.limits());
        this.capacity = Capacity.of(options.limits());
        this.stops = new StopHandler(commands, options);
        if (options.startTape().isPresent()) {
            StartTapes.check(options.startTape().get(), commands.dialect(), deadline);
        }
    }

    static RunException cancelled() {
        return new RunException(Ending.CANCELLED, "the run was cancelled", null);
    }

    /** Whether it has no start tape that takes longer to load than a slice takes to run. */
    boolean startsQuickly() {
        return options.startTape().isEmpty() || StartTapes.isSmall(options.startTape().get());
    }

    /**
     * The first thread, as far as it has come.
     *
     * @param poll called now and then while a start tape is loaded, and throws to stop that
     * @throws RunException if the tape that it is to start on does not fit
     */
    ThreadState first(Runnable poll) {
        if (first == null) {
            ThreadState state = new ThreadState(commands.dialect());
            stops.watch(state);
            if (options.startTape().isPresent()) {
                StartTapes.load(options.startTape().get(), state, capacity, poll);
            }
            first = state;
        }
        return first;
    }

    /** Likewise, for a scheduler, which lets go of the tape when the thread ends. */
    ThreadState handOverFirst(Runnable poll) {
        ThreadState state = first(poll);
        first = options.keepsFinalTape() ? state : null;
        return state;
    }

    /** The failure for what has stopped the run. A timeout or a cancel gets the place of a thread. */
    RunException explain(Throwable cause, @Nullable Whereabouts place) {
        if (cause instanceof RunException known) {
            boolean fromOutside = known.ending() == Ending.TIMEOUT || known.ending() == Ending.CANCELLED;
            return !fromOutside || place == null ? known : new RunException(known.ending(),
                    String.valueOf(known.getMessage()), commands.position(place.pc()), place.thread());
        }
        if (FullHeap.hasCaused(cause)) {
            // The limit fits the heap, but other runs or the host may have filled it.
            return new RunException(Ending.MEMORY_LIMIT, "the Java heap is full", cause);
        }
        throw new IllegalStateException(cause);
    }

    Result outcome(@Nullable RunException failure, Supplier<byte[]> collected, long undelivered, Usage usage) {
        OptionalLong steps = options.countsSteps() ? OptionalLong.of(usage.steps()) : OptionalLong.empty();
        Optional<TapeImage> tape = options.keepsFinalTape() && first != null
                ? Optional.of(new FinalTape(first.tape, commands.dialect()).withPointer(first.tape.pointer()))
                : Optional.empty();
        return new Outcome(Optional.ofNullable(failure), collected, undelivered, steps, tape, usage, options.engine(),
                executor.engine(), Duration.ofNanos(deadline.elapsedNanos()));
    }
}
