package org.bfork.cli.fmt;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bfork.cli.console.Screen;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.TerminalText;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.process.NativeText;
import org.bfork.cli.process.Signals;
import org.bfork.cli.process.WholeFile;
import org.bfork.inspect.layout.SourceFormatter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code bfork fmt}: formats programs. */
public final class FmtTool implements Tool {
    private static final Option<Boolean> MINIFY = Option.flag(Heading.PROGRAM,
            "Keep only the commands, and a #! line.", "--minify");
    private static final Option<Boolean> WRITE = Option.flag(Heading.PROGRAM,
            "Rewrite the files that change, and print nothing.", "--write");
    private static final Option<Boolean> CHECK = Option.flag(Heading.PROGRAM,
            "List the files that would change, and exit with status 1 if there are any.", "--check");

    @Override
    public CommandSpec model() {
        CommandSpec model = CommandSpec.create().name("fmt");
        model.usageMessage()
                .customSynopsis("bfork fmt [options] [--minify] [--write | --check] FILE...")
                .description("Prints programs indented by their loops.", "",
                        "Changes nothing but white space. A comment stays beside its commands, and a file keeps its "
                                + "character set and line ends. The options in a file's #! line count too. "
                                + "The file - is standard input.")
                .footer("", "Examples:",
                        "  bfork fmt hello.bf",
                        "  bfork fmt --write *.bf",
                        "  bfork fmt --minify -d brainfuck mandelbrot.b",
                        "", "Exit status:",
                        "  0 done; 1 a file could not be read, parsed or written,",
                        "  or would change under --check; 2 wrong usage");
        MINIFY.addTo(model);
        WRITE.addTo(model);
        CHECK.addTo(model);
        SourceOptions.addBareFilesTo(model);
        DialectOptions.addTo(model);
        FileRules.DUMP.addTo(model);
        InputOptions.INLINE.addTo(model);
        NoteOptions.QUIET.addTo(model);
        return model;
    }

    @Override
    public Optional<String> whyNot(String option) {
        return Optional.of("it takes files as bare names, and code on standard input as the file -")
                .filter(_ -> List.of("-f", "--file", "-s", "--string").contains(option));
    }

    @Override
    public int run(ParseResult arguments) {
        List<String> files = files(arguments);
        AtomicBoolean isCancelled = new AtomicBoolean();
        if (WRITE.isIn(arguments)) {
            // A signal waits for the file at hand, so that none is left half written.
            Signals.cancelOnSignal(() -> isCancelled.set(true));
        }
        return Screen.use(false, screen -> {
            boolean passed = true;
            for (int i = 0; i < files.size() && !isCancelled.get(); i++) {
                try {
                    passed &= format(files.get(i), arguments, screen);
                } catch (ExitException e) {
                    screen.report(e.report());
                    passed = false;
                }
                screen.settle();
            }
            return passed ? ExitStatus.DONE : ExitStatus.FAILED;
        });
    }

    private static List<String> files(ParseResult arguments) {
        List<String> files = SourceOptions.bareFiles(arguments);
        if (files.isEmpty()) {
            throw ExitException.usage("no program was given: give FILE..., or - for standard input");
        }
        if (WRITE.isIn(arguments) && CHECK.isIn(arguments)) {
            throw ExitException.usage("--write changes files and --check leaves them alone: use one of them");
        }
        if (WRITE.isIn(arguments) && files.contains("-")) {
            throw ExitException.usage("--write cannot rewrite standard input: leave it out to print the result");
        }
        return files;
    }

    /** Returns false for a file that fails the check. */
    private static boolean format(String file, ParseResult arguments, Screen screen) {
        if (WRITE.isIn(arguments) && InputFiles.isStream(file)) {
            throw ExitException.cannot("write " + file, new IOException("it is not a regular file"));
        }
        Rewrite rewrite = Rewrite.of(file, arguments,
                MINIFY.isIn(arguments) ? SourceFormatter::minify : SourceFormatter::format);
        if (CHECK.isIn(arguments)) {
            if (rewrite.isChange()) {
                screen.print(TerminalText.escape(SourceOptions.nameOf(file)));
            }
            return !rewrite.isChange();
        }
        if (!WRITE.isIn(arguments)) {
            screen.printRaw(rewrite.bytes());
        } else if (rewrite.isChange()) {
            write(file, rewrite.bytes());
        }
        return true;
    }

    private static void write(String file, byte[] bytes) {
        try {
            WholeFile.replace(NativeText.path(file), bytes);
        } catch (IOException e) {
            throw ExitException.cannot("write " + file, e);
        }
    }
}
