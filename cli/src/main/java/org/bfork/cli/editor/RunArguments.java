package org.bfork.cli.editor;

import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Shebang;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.options.Words;
import org.bfork.cli.run.RunTool;
import picocli.CommandLine.ParseResult;

/**
 * The options of a run, as an editor gives them. Each tool uses those that it has a use for, so that one list serves
 * to check, run and debug a file. Whatever is wrong with them is an {@link ExitException}.
 *
 * @param words the options with their values, and no program
 */
public record RunArguments(List<String> words) {
    public static final RunArguments NONE = new RunArguments(List.of());

    /** From an editor's settings or a launch request. */
    public static RunArguments of(List<String> words) {
        ParseResult parsed = parse(words);
        if (SourceOptions.count(parsed) > 0) {
            throw ExitException.usage(SourceOptions.bareFiles(parsed).stream().findFirst()
                    .map(word -> "unexpected argument '" + word + "'").orElse("-f and -s cannot be used here"));
        }
        return new RunArguments(List.copyOf(words));
    }

    /** Those that a text's {@code #!} line gives to bfork. */
    public static RunArguments ofShebang(String text) {
        // The system adds the script's name, so the line may end in -f.
        return except(SourceOptions.FILE.name(),
                parse(Stream.concat(Shebang.options(text).stream(), Stream.of("script")).toList()));
    }

    /** Whether a run has an option of this name. */
    public static boolean has(String option) {
        return new RunTool().model().findOption(option) != null;
    }

    /** These and then others, which win where both choose the same thing. */
    public RunArguments then(RunArguments later) {
        return new RunArguments(Stream.concat(words.stream(), later.words.stream()).toList());
    }

    /** These with another option, such as {@code --eof 0}, in place of any that has its name. */
    public RunArguments with(String option) {
        RunArguments added = new RunArguments(List.of(option.split(" ", 2)));
        return except(added.parsed().matchedOptions().getFirst().longestName(), parsed()).then(added);
    }

    public ParseResult parsed() {
        return parse(words);
    }

    private static RunArguments except(String name, ParseResult parsed) {
        return new RunArguments(parsed.matchedOptions().stream().filter(option -> !option.longestName().equals(name))
                .flatMap(option -> Option.asTyped(option).stream()).toList());
    }

    private static ParseResult parse(List<String> words) {
        ParseResult parsed = Words.parse(new RunTool().model(), words);
        InputOptions.requireOneAtMost(parsed);
        return parsed;
    }
}
