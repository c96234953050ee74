package org.bfork.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.model.Format;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that say what one {@code ,} reads and one {@code .} writes. */
public final class FormatOptions {
    private static final ValueType<Format> FORMAT = ValueType.choice("FORMAT", Format.values());
    private static final Option<Format> BOTH = Option.of(Heading.INPUT_AND_OUTPUT, FORMAT,
            "What , reads and . writes: bytes (default), utf8 (characters) or decimal (numbers).", "--io");
    private static final Option<Format> INPUT = Option.of(Heading.INPUT_AND_OUTPUT, FORMAT,
            "The same for the input alone.", "--input-format");
    private static final Option<Format> OUTPUT = Option.of(Heading.INPUT_AND_OUTPUT, FORMAT,
            "The same for the output alone.", "--output-format");

    private FormatOptions() {
    }

    static void addTo(CommandSpec model) {
        for (Option<?> option : List.of(BOTH, INPUT, OUTPUT)) {
            option.addTo(model);
        }
    }

    /** Whether a long name is that of one of these options. */
    public static boolean includes(String name) {
        return name.equals(BOTH.name()) || name.equals(INPUT.name()) || name.equals(OUTPUT.name());
    }

    /** For a file that cannot be read as the input: the option that takes its name as a format, if it is one. */
    static Optional<String> inputOptionFor(String file) {
        return Stream.of(Format.values()).filter(format -> format.name().equalsIgnoreCase(file)).findAny()
                .map(_ -> INPUT.name() + " " + file);
    }

    static Format input(ParseResult arguments) {
        return lastOf(INPUT, arguments);
    }

    static Format output(ParseResult arguments) {
        return lastOf(OUTPUT, arguments);
    }

    /** {@code --io} is the same as both of the others, so the last one given counts. */
    private static Format lastOf(Option<Format> option, ParseResult arguments) {
        return (BOTH.lastIndexIn(arguments) > option.lastIndexIn(arguments) ? BOTH : option).in(arguments)
                .orElse(Format.BYTES);
    }
}
