package org.bfork.cli.compile;

import java.util.List;
import java.util.Optional;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import org.bfork.cli.options.ValueType;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.Signals;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;
import org.bfork.standalone.TranslationUnit;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork compile}: makes of a program a file that runs without bfork. */
public final class CompileTool implements Tool {
    private static final Option<String> OUTPUT = Option.of(Heading.INPUT_AND_OUTPUT, ValueType.FILE,
            "The file to write: OUT.c is C source, OUT.wasm a WASI module, and any other name an executable.",
            "-o", "--output");
    private static final String ORDERED = "ordered";
    private static final Option<String> SCHEDULE = Option.of(Heading.THREADS,
            new ValueType<>("NAME", ORDERED, List.of(ORDERED), word -> word),
            "Only ordered (default): each child runs to its end before its parent goes on.", "--schedule");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("compile");
        model.usageMessage()
                .customSynopsis("bfork compile [options] (-f FILE | -s CODE | FILE) -o OUT")
                .description("Makes an executable, C source or a WASI module of a program.", "",
                        "The result needs neither Java nor bfork. It behaves as bfork -q --schedule ordered does "
                                + "with the same options, on one core. An executable is built by the C compiler "
                                + "that CC names, or else by cc. A module is built by clang.")
                .footer("", "Examples:",
                        "  bfork compile hello.bf -o hello              make an executable",
                        "  bfork compile -d brainfuck life.b -o life.c  write C, with no C compiler",
                        "  bfork compile hello.bf -o hello.wasm         make a WASI module",
                        "  CC='gcc -static' bfork compile a.bf -o a     choose the C compiler",
                        "", "Exit status:",
                        "  0 done; 1 the program could not be read or did not parse, the C compiler",
                        "  failed, or OUT could not be written; 2 wrong usage");
        SourceOptions.addTo(model);
        OUTPUT.addTo(model);
        DialectOptions.addTo(model);
        InputOptions.CRLF.addTo(model);
        SCHEDULE.addTo(model);
        ExecutionOptions.MAX_THREADS.addTo(model);
        ExecutionOptions.MAX_MEMORY.addTo(model);
        NoteOptions.QUIET.addTo(model);
        return model;
    }

    @Override
    public Optional<String> whyNot(String option) {
        return Optional.ofNullable(switch (option) {
            case "-i", "--input", "--input-text", "--inline-input" ->
                    "a compiled program reads its standard input, so give it the input when you run it";
            case "--raw-input" -> "a compiled program does not set up the terminal; run stty -icanon -echo before it";
            case "--timeout" -> "a compiled program has no time limit; run it under the timeout command";
            case "--max-output" -> "a compiled program does not count its output; pipe that through head -c";
            case "--max-steps", "--count-steps" -> "a compiled program does not count steps";
            case "--dump" -> "in a compiled program # is a comment";
            case "--stats" -> "a compiled program keeps no statistics";
            case "--engine" -> "a compiled program runs the code that the C compiler has made";
            default -> null;
        });
    }

    @Override
    public int run(ParseResult arguments) {
        if (!SCHEDULE.in(arguments).orElse(ORDERED).equalsIgnoreCase(ORDERED)) {
            throw ExitException.usage("--schedule can only be ordered here: a compiled program uses one core, "
                    + "and runs each child to its end before its parent goes on");
        }
        SourceOptions.requireOne(arguments);
        String output = OUTPUT.in(arguments).orElseThrow(() -> ExitException
                .usage("no output was given: use -o NAME for an executable, -o NAME.c or -o NAME.wasm"));
        TranslationUnit unit = parse(arguments);
        try (Destination destination = Destination.prepare(output, SourceOptions.file(arguments))) {
            Signals.cancelOnSignal(Thread.currentThread()::interrupt);
            new Build(unit, destination, NoteOptions.QUIET.isIn(arguments)).run();
            return ExitStatus.DONE;
        } catch (InterruptedException _) {
            return ExitStatus.INTERRUPTED;
        } catch (ExitException e) {
            // A signal breaks off a write, which is then no news.
            if (Signals.isExiting()) {
                return ExitStatus.INTERRUPTED;
            }
            throw e;
        } catch (Destination.ReaderGone _) {
            return ExitStatus.PIPE_CLOSED;
        }
    }

    private static TranslationUnit parse(ParseResult arguments) {
        Source source = SourceOptions.read(arguments).source();
        try {
            return new TranslationUnit(source, DialectOptions.dialect(arguments),
                    new TranslationUnit.Settings(TerminalText.escape(source.name()),
                            ExecutionOptions.limits(arguments), InputOptions.CRLF.isIn(arguments)));
        } catch (SyntaxException e) {
            throw new ExitException(ExitStatus.FAILED, Failures.describe(e, source));
        }
    }
}
