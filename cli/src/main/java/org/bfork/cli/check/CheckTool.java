package org.bfork.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bfork.cli.console.Screen;
import org.bfork.cli.tool.DialectOptions;
import org.bfork.cli.tool.ExitException;
import org.bfork.cli.tool.ExitStatus;
import org.bfork.cli.tool.Messages;
import org.bfork.cli.tool.Notes;
import org.bfork.cli.tool.Option;
import org.bfork.cli.tool.SourceOptions;
import org.bfork.cli.tool.TerminalText;
import org.bfork.cli.tool.Tool;
import org.bfork.inspect.Listing;
import org.bfork.inspect.lint.Linter;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork check}: finds faults in programs without running them. */
public final class CheckTool implements Tool {
    private static final Option<Boolean> SHOW_IR =
            Option.flag("Print the optimised form on standard output.", "--show-ir");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("check");
        model.usageMessage()
                .customSynopsis("bfork check [options] (FILE... | -f FILE | -s CODE)")
                .description("Finds faults in programs without running them.", "",
                        "Lists every bracket error. Warns of a Y inside a word, a loop that can never end once "
                                + "entered, and punctuation in prose that will run as a command.")
                .footer("", "Examples:",
                        "  bfork check *.bf",
                        "  bfork check -d brainfuck mandelbrot.b",
                        "", "Exit status:",
                        "  0 no errors, even with warnings; 1 an error or an unreadable file;",
                        "  2 wrong usage");
        SourceOptions.addTo(model);
        DialectOptions.addTo(model);
        SHOW_IR.addTo(model);
        Notes.QUIET.addTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        Dialect dialect = DialectOptions.dialect(arguments);
        List<Supplier<Source>> sources = sources(arguments);
        return Screen.use(false, screen -> {
            int status = ExitStatus.DONE;
            for (Supplier<Source> reader : sources) {
                Optional<Source> sound = check(reader, dialect);
                if (sound.isEmpty()) {
                    status = ExitStatus.FAILED;
                } else if (SHOW_IR.isIn(arguments)) {
                    String heading = sources.size() > 1 ? TerminalText.escape(sound.get().name()) + ":\n" : "";
                    screen.print(heading + Listing.of(sound.get(), dialect));
                    screen.settle();
                }
            }
            return status;
        });
    }

    private static List<Supplier<Source>> sources(ParseResult arguments) {
        List<String> files = SourceOptions.bareFiles(arguments);
        int count = SourceOptions.count(arguments);
        if (count == 0 || (count > 1 && count > files.size())) {
            throw ExitException.usage((count == 0 ? "no program was given" : "-f and -s name the only program")
                    + ": give FILE..., -f FILE or -s CODE");
        }
        if (files.isEmpty()) {
            return List.of(() -> SourceOptions.read(arguments));
        }
        List<Supplier<Source>> sources = new ArrayList<>();
        files.forEach(file -> sources.add(() -> SourceOptions.readFile(file, arguments)));
        return sources;
    }

    /** Returns the source if it can run. A file that cannot be read does not keep the others from being checked. */
    private static Optional<Source> check(Supplier<Source> reader, Dialect dialect) {
        Source source;
        try {
            source = reader.get();
        } catch (ExitException e) {
            Messages.print(e.report());
            return Optional.empty();
        }
        FindingPrinter printer = new FindingPrinter(source);
        Linter.check(source, dialect, printer::print);
        return printer.hasPrintedError() ? Optional.empty() : Optional.of(source);
    }
}
