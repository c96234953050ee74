package org.bfork.cli.options;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bfork.cli.input.CrlfInput;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.process.NativeText;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that say where the program's input is, and how to read it. */
public final class InputOptions {
    public static final Option<String> FILE = Option.of(Heading.INPUT_AND_OUTPUT, ValueType.FILE,
            "The file that , reads (default: standard input).", "-i", "--input");
    public static final Option<Boolean> INLINE = Option.flag(Heading.INPUT_AND_OUTPUT,
            "The input is what follows the source's first !.", "--inline-input");
    public static final Option<Boolean> CRLF = Option.flag(Heading.INPUT_AND_OUTPUT,
            "The input is Windows text: read CR LF as LF.", "--crlf");

    private static final Option<String> TEXT = Option.of(Heading.INPUT_AND_OUTPUT,
            new ValueType<>("TEXT", "the input", List.of(), text -> text),
            "The input is TEXT, with no newline added.", "--input-text");

    private InputOptions() {
    }

    public static void addTo(CommandSpec model) {
        for (Option<?> option : List.of(FILE, TEXT, INLINE, CRLF)) {
            option.addTo(model);
        }
    }

    /** Fails if the input was given in two ways. */
    public static void requireOneAtMost(ParseResult arguments) {
        List<String> given = new ArrayList<>();
        for (Option<?> option : List.of(FILE, TEXT, INLINE)) {
            if (option.isIn(arguments)) {
                given.add(option.name());
            }
        }
        if (given.size() > 1) {
            throw ExitException.usage(String.join(" and ", given) + " each give the input: use one of them");
        }
    }

    /** Whether the program reads standard input, given what follows a {@code !} in its source. */
    public static boolean isStandard(ParseResult arguments, Optional<String> inline) {
        return inline.isEmpty() && !TEXT.isIn(arguments) && FILE.in(arguments).orElse("-").equals("-");
    }

    /** The program's input, given what follows a {@code !} in its source. */
    public static InputStream open(ParseResult arguments, Optional<String> inline) {
        return translate(arguments, openUntranslated(arguments, inline));
    }

    public static InputStream openUntranslated(ParseResult arguments, Optional<String> inline) {
        Optional<String> text = inline.isPresent() ? inline : TEXT.in(arguments);
        String file = FILE.in(arguments).orElse("-");
        try {
            return text.isPresent() ? new ByteArrayInputStream(NativeText.encode(text.get())) : InputFiles.open(file);
        } catch (IOException e) {
            ExitException failure = ExitException.cannot("read the input " + file, e);
            throw FormatOptions.inputOptionFor(file).map(meant -> failure.withHint("did you mean " + meant + "?"))
                    .orElse(failure);
        }
    }

    /** The stream, under {@code --crlf}. */
    public static InputStream translate(ParseResult arguments, InputStream in) {
        return CRLF.isIn(arguments) ? new CrlfInput(in) : in;
    }
}
