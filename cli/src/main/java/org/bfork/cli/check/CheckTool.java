package org.bfork.cli.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bfork.cli.console.Screen;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Ignorable;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import org.bfork.cli.options.ValueType;
import org.bfork.cli.process.ExitStatus;
import org.bfork.inspect.Listing;
import org.bfork.inspect.lint.Linter;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork check}: finds faults in programs. */
public final class CheckTool implements Tool {
    private static final Option<Boolean> SHOW_IR = Option.flag(Heading.REPORTS,
            "Print the program as the optimiser leaves it.", "--show-ir");
    private static final Option<String> SHOW_IR_AFTER = Option.of(Heading.REPORTS,
            ValueType.choice("PASS", Listing.passes(), Listing.passes()),
            "Print it after one pass of the optimiser: " + String.join(", ", Listing.passes()) + ".",
            "--show-ir-after");
    private static final Option<Boolean> COUNT_STEPS = Option.flag(Heading.REPORTS,
            "Print it as optimised for a run that counts steps.", "--count-steps");
    private static final Option<Boolean> STRICT = Option.flag(Heading.REPORTS,
            "Exit with status 1 after a warning too.", "--strict");
    private static final ValueType<Ignorable> KIND =
            ValueType.choice("KIND", Ignorable.words(), List.of(Ignorable.values()));
    private static final Option<List<Ignorable>> IGNORE = Option.of(Heading.REPORTS,
            new ValueType<>(KIND.label(), KIND.takes(), KIND.words(),
                    kinds -> Stream.of(kinds.split(",", -1)).map(KIND.parser()).toList()),
            "Leave out kinds of warning or note, with commas between them: punctuation, fork, endless-loop, "
                    + "off-tape, overflow, overwritten-cell, runaway-child.", "--ignore");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("check");
        model.usageMessage()
                .customSynopsis("bfork check [options] (FILE... | -f FILE | -s CODE)")
                .description("Finds faults in programs, with no need for their input.", "",
                        "Lists every bracket error. Warns of a Y or punctuation in a comment that will run as a "
                                + "command, a loop that can never end once entered, and a command that is sure to "
                                + "leave the tape or overflow where that is an error. Notes a fork that overwrites a "
                                + "value, or whose child goes on round its parent's loop; notes change no status.")
                .footer("", "Examples:",
                        "  bfork check *.bf",
                        "  bfork check -d brainfuck mandelbrot.b",
                        "  bfork check --strict --ignore endless-loop *.bf",
                        "", "Exit status:",
                        "  0 no errors, even with warnings; 1 an error or an unreadable file,",
                        "  or a warning under --strict; 2 wrong usage");
        SourceOptions.addTo(model);
        DialectOptions.addTo(model);
        InputOptions.INLINE.addTo(model);
        STRICT.addTo(model);
        IGNORE.addTo(model);
        SHOW_IR.addTo(model);
        SHOW_IR_AFTER.addTo(model);
        COUNT_STEPS.addTo(model);
        NoteOptions.QUIET.addTo(model);
        return model;
    }

    @Override
    public int run(ParseResult arguments) {
        List<Supplier<Source>> sources = sources(arguments);
        return Screen.use(false, screen -> {
            boolean passed = true;
            for (Supplier<Source> reader : sources) {
                passed &= check(reader, arguments, screen, sources.size() > 1);
            }
            return passed ? ExitStatus.DONE : ExitStatus.FAILED;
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
            return List.of(() -> SourceOptions.read(arguments).source());
        }
        List<Supplier<Source>> sources = new ArrayList<>();
        files.forEach(file -> sources.add(() -> SourceOptions.readFile(file, arguments).source()));
        return sources;
    }

    /** Returns whether the source passes. A file that cannot be read does not keep the others from being checked. */
    private static boolean check(Supplier<Source> reader, ParseResult arguments, Screen screen, boolean isOneOfMany) {
        Source source;
        try {
            source = reader.get();
        } catch (ExitException e) {
            Messages.print(e.report());
            return false;
        }
        Dialect dialect = DialectOptions.dialect(arguments);
        FindingPrinter printer = new FindingPrinter(source,
                IGNORE.allIn(arguments).stream().flatMap(List::stream).collect(Collectors.toSet()),
                NoteOptions.QUIET.isIn(arguments));
        Linter.check(source, dialect, printer::print);
        if (printer.hasPrintedError()) {
            return false;
        }
        Optional<String> pass = SHOW_IR_AFTER.in(arguments);
        boolean counts = COUNT_STEPS.isIn(arguments);
        if (SHOW_IR.isIn(arguments) || pass.isPresent() || counts) {
            screen.print((isOneOfMany ? TerminalText.escape(source.name()) + ":\n" : "") + (pass.isEmpty()
                    ? Listing.of(source, dialect, counts) : Listing.after(pass.get(), source, dialect, counts)));
            screen.settle();
        }
        return !(STRICT.isIn(arguments) && printer.hasPrintedWarning());
    }
}
