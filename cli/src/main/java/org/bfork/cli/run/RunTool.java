package org.bfork.cli.run;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.util.Locale;
import org.bfork.Program;
import org.bfork.cli.tool.DialectOptions;
import org.bfork.cli.tool.ExecutionOptions;
import org.bfork.cli.tool.ExitException;
import org.bfork.cli.tool.ExitStatus;
import org.bfork.cli.tool.Failures;
import org.bfork.cli.tool.Inputs;
import org.bfork.cli.tool.Message;
import org.bfork.cli.tool.Messages;
import org.bfork.cli.tool.Notes;
import org.bfork.cli.tool.Option;
import org.bfork.cli.tool.Signals;
import org.bfork.cli.tool.SourceOptions;
import org.bfork.cli.tool.StandardStream;
import org.bfork.cli.tool.Tool;
import org.bfork.model.Dialect;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork FILE}: runs a program. */
public final class RunTool implements Tool {
    private static final Option<Boolean> RAW_INPUT =
            Option.flag("At a terminal, hand over keys as they are typed, without showing them.", "--raw-input");
    private static final Option<Boolean> DUMP =
            Option.flag("Make # print the thread, position and nearby cells on standard error.", "--dump");
    private static final Option<Boolean> COUNT_STEPS =
            Option.flag("Print the number of steps on standard error.", "--count-steps");
    private static final Option<Boolean> STATS =
            Option.flag("Print threads started, peak alive, engine and time on standard error.", "--stats");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("bfork");
        model.usageMessage()
                .customSynopsis("bfork [options] (-f FILE | -s CODE | FILE)",
                        "       bfork (check | debug | profile | repl) ...")
                .description("Runs a Brainfork or Brainfuck program.")
                .footer("", "Examples:",
                        "  bfork hello.bf                       run a Brainfork program",
                        "  bfork -d brainfuck mandelbrot.b      run a published Brainfuck program",
                        "  bfork -s '++++++++[>++++++++<-]>+.'  print A",
                        "  echo hi | bfork --eof 0 -s ',[.,]'   copy the input",
                        "  bfork --schedule ordered tree.bf     get the same output on every run",
                        "  bfork --timeout 2s untrusted.bf      stop a program that runs too long",
                        "", "Exit status:",
                        "  0 done, 1 failed, 2 wrong usage, 3 limit reached, 130 interrupted,",
                        "  141 the reader closed the pipe, 143 terminated");
        SourceOptions.addTo(model);
        DialectOptions.addTo(model);
        Inputs.INPUT.addTo(model);
        RAW_INPUT.addTo(model);
        ExecutionOptions.SCHEDULE.addTo(model);
        ExecutionOptions.ENGINE.addTo(model);
        ExecutionOptions.addLimitsTo(model);
        DUMP.addTo(model);
        COUNT_STEPS.addTo(model);
        STATS.addTo(model);
        Notes.QUIET.addTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments).withDumps(DUMP.isIn(arguments));
        Source source = SourceOptions.read(arguments);
        Program program = SourceOptions.compile(source, dialect);
        RunOptions options = Notes.printing(ExecutionOptions.runOptions(arguments), source, arguments)
                .withDumps(dump -> Messages.write(DumpLine.of(dump, source)));
        options = COUNT_STEPS.isIn(arguments) ? options.withStepCount() : options;
        InputStream in = Inputs.open(arguments);
        // An interrupt cancels the run, even if it comes before the run has started.
        Signals.cancelOnSignal(Thread.currentThread()::interrupt);
        Result result;
        if (RAW_INPUT.isIn(arguments) && readsTerminal(arguments)) {
            try (RawTerminal _ = RawTerminal.enter()) {
                result = run(program, in, options);
            }
        } else {
            result = run(program, in, options);
        }
        int status = Failures.report(result, source, arguments);
        String figures = (STATS.isIn(arguments) ? statistics(result) : "")
                + (COUNT_STEPS.isIn(arguments) ? "steps: " + result.steps().orElseThrow() + "\n" : "");
        if (!figures.isEmpty() && status != ExitStatus.PIPE_CLOSED) {
            Messages.writeAfter(result, figures);
        }
        return status;
    }

    private static boolean readsTerminal(ParseResult arguments) {
        return Inputs.INPUT.in(arguments).orElse("-").equals("-") && StandardStream.INPUT.isTerminal();
    }

    private static Result run(Program program, InputStream in, RunOptions options) {
        try {
            return program.run(in, new FileOutputStream(FileDescriptor.out), options);
        } catch (UnsupportedOperationException e) {
            throw new ExitException(ExitStatus.FAILED, Message.error("--engine native cannot be used: "
                    + e.getMessage()).withHint("--engine bytecode compiles on any platform, and so does auto"));
        }
    }

    private static String statistics(Result result) {
        return "threads started: " + result.threadsStarted() + "\n"
                + "peak alive:      " + result.peakThreads() + "\n"
                + "engine:          " + result.engineUsed().name().toLowerCase(Locale.ROOT) + "\n"
                + "time:            " + result.elapsed().toMillis() + " ms\n";
    }
}
