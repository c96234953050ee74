package org.bfork.cli.run;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import org.bfork.Program;
import org.bfork.cli.messages.Advice;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.RunInput;
import org.bfork.cli.options.Script;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.Cursor;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.Form;
import org.bfork.cli.process.Signals;
import org.bfork.cli.process.StandardStream;
import org.bfork.model.Dialect;
import org.bfork.model.Result;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork FILE}: runs a program. */
public final class RunTool implements Tool {
    private static final Option<Boolean> RAW_INPUT = Option.flag(Heading.INPUT_AND_OUTPUT,
            "Read keys as they are typed, without showing them.", "--raw-input");
    public static final Option<Boolean> DUMP = Option.flag(Heading.REPORTS,
            "Make each # show nearby cells on standard error.", "--dump");
    private static final Option<Boolean> COUNT_STEPS = Option.flag(Heading.REPORTS,
            "At the end, say how many commands ran.", "--count-steps");
    private static final Option<Boolean> STATS = Option.flag(Heading.REPORTS,
            "At the end, show the threads, engine and time.", "--stats");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("bfork");
        model.usageMessage()
                .customSynopsis("bfork [run] [options] (-f FILE | -s CODE | FILE)",
                        "       bfork (check | debug | profile | repl | compile | fmt | lsp | dap) ...",
                        "       bfork help [COMMAND]")
                .description("Runs a Brainfork or Brainfuck program.")
                .footer("", "Examples:",
                        "  bfork hello.bf                       run a Brainfork program",
                        "  bfork -d brainfuck mandelbrot.b      run a published Brainfuck program",
                        "  bfork -s '++++++++[>++++++++<-]>+.'  print A",
                        "  echo hi | bfork --eof 0 -s ',[.,]'   copy the input",
                        "  bfork --schedule ordered tree.bf     get the same output on every run",
                        "  bfork --timeout 2s untrusted.bf      stop a program that runs too long",
                        "", "Exit status:",
                        "  0 done, 1 failed, 2 wrong usage, 3 limit reached, 129 hung up,",
                        "  130 interrupted, 131 quit, 134 crashed, 141 the reader closed the pipe,",
                        "  143 terminated");
        SourceOptions.addTo(model);
        DialectOptions.addTo(model);
        InputOptions.addTo(model);
        RAW_INPUT.addTo(model);
        ExecutionOptions.SCHEDULE.addTo(model);
        ExecutionOptions.ENGINE.addTo(model);
        ExecutionOptions.addLimitsTo(model);
        DUMP.addTo(model);
        COUNT_STEPS.addTo(model);
        STATS.addTo(model);
        NoteOptions.QUIET.addTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments).withDumps(DUMP.isIn(arguments));
        Script script = SourceOptions.read(arguments);
        Source source = script.source();
        Program program = SourceOptions.compile(source, dialect);
        Cursor cursor = new Cursor();
        Advice advice = NoteOptions.advice(arguments, note -> {
            Messages.write(cursor.lineBreak());
            Messages.print(note);
        });
        RunOptions options = advice.listenTo(ExecutionOptions.runOptions(arguments), source)
                .withDumps(dump -> Messages.write(cursor.lineBreak() + DumpLine.of(dump, source)));
        options = COUNT_STEPS.isIn(arguments) ? options.withStepCount() : options;
        RunInput input = new RunInput(arguments, script.inlineInput(), options.limits());
        InputStream in = advice.watch(input.stream());
        // An interrupt cancels the run, even if it comes before the run has started.
        Signals.cancelOnSignal(Thread.currentThread()::interrupt);
        Result result;
        if (RAW_INPUT.isIn(arguments) && InputOptions.isStandard(arguments, script.inlineInput())
                && StandardStream.INPUT.isTerminal()) {
            try (RawTerminal _ = RawTerminal.enter()) {
                result = run(program, in, cursor.standardOutput(), options);
            }
        } else {
            result = run(program, in, cursor.standardOutput(), options);
        }
        input.finish();
        return report(result, source, dialect, arguments, cursor);
    }

    private static int report(Result result, Source source, Dialect dialect, ParseResult arguments, Cursor cursor) {
        int status = Failures.status(result);
        String text = Failures.explain(result, source, dialect, NoteOptions.QUIET.isIn(arguments));
        if (status != ExitStatus.PIPE_CLOSED) {
            text += (STATS.isIn(arguments) ? statistics(result) : "")
                    + (COUNT_STEPS.isIn(arguments) ? "steps: " + result.steps().orElseThrow() + "\n" : "");
        }
        if (!text.isEmpty()) {
            // The terminal has echoed ^C.
            boolean followsEcho = status == ExitStatus.INTERRUPTED && StandardStream.ERROR.isTerminal();
            Messages.writeAfter(result, (followsEcho ? "\n" : cursor.lineBreak()) + text);
        }
        return status;
    }

    private static Result run(Program program, InputStream in, OutputStream out, RunOptions options) {
        try {
            return program.run(in, out, options);
        } catch (UnsupportedOperationException e) {
            throw new ExitException(ExitStatus.FAILED, Message.error("--engine native cannot be used: "
                    + e.getMessage()).withHint("--engine bytecode compiles on any platform, and so does auto"));
        }
    }

    private static String statistics(Result result) {
        return "threads started: " + result.threadsStarted() + "\n"
                + "peak alive:      " + result.peakThreads() + "\n"
                + "engine:          " + result.engineUsed().name().toLowerCase(Locale.ROOT) + "\n"
                + "time:            " + result.elapsed().toMillis() + " ms\n"
                + "form:            " + Form.CURRENT.label() + "\n";
    }
}
