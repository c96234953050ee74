package org.bfork.cli.profile;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
import org.bfork.cli.options.ValueType;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.Signals;
import org.bfork.inspect.profile.Profiler;
import org.bfork.model.Dialect;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork profile}: runs a program, and writes a page about the run, however it ends. */
public final class ProfileTool implements Tool {
    private static final String DEFAULT_REPORT = "bfork-profile.html";
    private static final Option<String> OUTPUT = Option.of(Heading.REPORTS, ValueType.FILE,
            "The page to write (default: " + DEFAULT_REPORT + ").", "-o", "--output");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("profile");
        model.usageMessage()
                .customSynopsis("bfork profile [options] (-f FILE | -s CODE | FILE) [-o FILE]")
                .description("Runs a program, and writes a page that shows where the work went.", "",
                        "The page has a heat map of the source, the hottest loops and a timeline of the threads. "
                                + "After an error, a limit or Ctrl-C it shows what had run.")
                .footer("", "Examples:",
                        "  bfork profile workers.bf -o report.html   see what each thread did",
                        "  bfork profile --timeout 5s stuck.bf       find the loop that never ends");
        SourceOptions.addTo(model);
        OUTPUT.addTo(model);
        DialectOptions.addTo(model);
        InputOptions.addTo(model);
        ExecutionOptions.SCHEDULE.addTo(model);
        ExecutionOptions.addLimitsTo(model);
        NoteOptions.QUIET.addTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments);
        Script script = SourceOptions.read(arguments);
        Source source = script.source();
        String name = OUTPUT.in(arguments).orElse(DEFAULT_REPORT);
        ReportFile file = ReportFile.prepare(name, filesRead(arguments));
        ProgressLine progress = new ProgressLine();
        Advice advice = NoteOptions.advice(arguments, progress::print);
        RunOptions options = advice.listenTo(ExecutionOptions.runOptions(arguments), source);
        RunInput input = new RunInput(arguments, script.inlineInput(), options.limits());
        InputStream in = advice.watch(input.stream());
        Profiler run = start(source, dialect, in, progress.standardOutput(), options);
        progress.follow(run);
        input.finish();
        int status = Failures.status(run.await());
        Messages.writeAfter(run.await(),
                Failures.explain(run.await(), source, dialect, NoteOptions.QUIET.isIn(arguments)));
        file.write(new Report(run.profile(), run.await(), options.schedule()).render());
        if (!NoteOptions.QUIET.isIn(arguments) && status != ExitStatus.PIPE_CLOSED) {
            Messages.print(Message.note("wrote " + name + (status == ExitStatus.DONE ? "" : ", for what had run")));
        }
        return status;
    }

    private static List<String> filesRead(ParseResult arguments) {
        List<String> files = new ArrayList<>(SourceOptions.bareFiles(arguments));
        SourceOptions.FILE.in(arguments).ifPresent(files::add);
        files.add(InputOptions.FILE.in(arguments).orElse("-"));
        return files;
    }

    private static Profiler start(Source source, Dialect dialect, InputStream in, OutputStream out,
            RunOptions options) {
        // A signal cancels the run, even if it comes before the run has started.
        CompletableFuture<Profiler> started = new CompletableFuture<>();
        Signals.cancelOnSignal(() -> {
            var _ = started.thenAccept(Profiler::cancel);
        });
        try {
            started.complete(Profiler.start(source, dialect, in, out, options));
            return started.join();
        } catch (SyntaxException e) {
            throw new ExitException(ExitStatus.FAILED, Failures.describe(e, source));
        } catch (UnsupportedOperationException e) {
            throw new ExitException(ExitStatus.FAILED, Message.error(String.valueOf(e.getMessage())));
        }
    }
}
