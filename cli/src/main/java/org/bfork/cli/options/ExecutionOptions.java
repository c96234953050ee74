package org.bfork.cli.options;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.Form;
import org.bfork.model.Engine;
import org.bfork.model.Limits;
import org.bfork.model.RunOptions;
import org.bfork.model.Schedule;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that say how to run. A tool adds those that it honours, and the others keep their defaults. */
public final class ExecutionOptions {
    public static final Option<Schedule> SCHEDULE = Option.of(Heading.THREADS,
            ValueType.choice("NAME", Schedule.values()),
            "parallel (default): all at once; ordered: as if each child ran to its end first; "
                    + "lockstep: in turns of one command.", "--schedule");
    public static final Option<Engine> ENGINE = Option.of(Heading.THREADS, ValueType.choice("NAME", Engine.values()),
            "What runs them: auto (default), interpreter, or a compiler: native (x86-64) or bytecode (JVM).",
            "--engine");
    public static final Option<Long> MAX_THREADS = Option.of(Heading.LIMITS, Quantities.count(1),
            "The most threads alive at once (default: 1000000).", "--max-threads");
    public static final Option<Long> MAX_MEMORY = Option.of(Heading.LIMITS, Quantities.size(1),
            "Memory for all threads, such as 64M (default: 1G).", "--max-memory");
    public static final Option<Long> MAX_OUTPUT = Option.of(Heading.LIMITS, Quantities.size(0),
            "Stop after writing this many bytes.", "--max-output");
    public static final Option<Long> MAX_STEPS = Option.of(Heading.LIMITS, Quantities.count(0),
            "Stop after N commands, counted over all threads.", "--max-steps");
    public static final Option<Duration> TIMEOUT = Option.of(Heading.LIMITS, Quantities.TIME,
            "Stop after this long, such as 500ms, 2s or 1m.", "--timeout");

    private ExecutionOptions() {
    }

    /** Adds the limits. */
    public static void addLimitsTo(CommandSpec model) {
        for (Option<?> option : List.of(MAX_THREADS, MAX_MEMORY, MAX_OUTPUT, MAX_STEPS, TIMEOUT)) {
            option.addTo(model);
        }
    }

    /** As {@link Form#requireJvm}, if the engine needs a JVM. Notes if no form has a compiler for it. */
    public static void requireFormForEngine(ParseResult arguments) {
        if (ENGINE.in(arguments).equals(Optional.of(Engine.BYTECODE))) {
            Form.requireJvm("--engine bytecode");
        }
        if (!Form.hasCompiler() && ENGINE.in(arguments).orElse(Engine.AUTO) == Engine.AUTO
                && !NoteOptions.QUIET.isIn(arguments)) {
            Messages.print(Message.note("this system refuses executable pages, so programs are only interpreted"));
        }
    }

    /** The schedule, the engine and the limits. */
    public static RunOptions runOptions(ParseResult arguments) {
        RunOptions defaults = RunOptions.DEFAULT;
        return defaults.withSchedule(SCHEDULE.in(arguments).orElse(defaults.schedule()))
                .withEngine(ENGINE.in(arguments).orElse(defaults.engine()))
                .withLimits(limits(arguments));
    }

    public static Limits limits(ParseResult arguments) {
        Limits limits = Limits.DEFAULT
                .withMaxThreads(MAX_THREADS.in(arguments).orElse(Limits.DEFAULT.maxThreads()))
                .withMaxMemory(MAX_MEMORY.in(arguments).orElse(Limits.DEFAULT.maxMemory()));
        Optional<Long> maxOutput = MAX_OUTPUT.in(arguments);
        if (maxOutput.isPresent()) {
            limits = limits.withMaxOutput(maxOutput.get());
        }
        Optional<Long> maxSteps = MAX_STEPS.in(arguments);
        if (maxSteps.isPresent()) {
            limits = limits.withMaxSteps(maxSteps.get());
        }
        Optional<Duration> timeout = TIMEOUT.in(arguments);
        return timeout.isPresent() ? limits.withTimeout(timeout.get()) : limits;
    }
}
