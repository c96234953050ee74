package org.bfork.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Spelling;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.process.InputFiles;
import org.bfork.cli.process.StandardStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What a user may have meant by arguments that are wrong, as hints that say what to type. */
final class Guesses {
    /** Options that other programs have. */
    private static final Map<String, String> HABITS = Map.of(
            "wrap", "use --rollover for cells and the pointer, or --byte-rollover for cells alone",
            "e", "to run code, use -s CODE", "c", "to run code, use -s CODE",
            "v", "did you mean --version?",
            // What is left of -help once -h has been taken.
            "elp", "did you mean --help?");

    private Guesses() {
    }

    /** For an option that this tool does not have. */
    static Optional<String> forOption(String name, CommandSpec model) {
        String word = name.replaceFirst("^-+", "");
        if (Subcommand.named(word).isPresent()) {
            return Optional.of("that is a command, and comes first: bfork " + word + " ...");
        }
        return Optional.ofNullable(HABITS.get(word)).or(() -> asValue(word, model))
                .or(() -> asFormatOption(name, model)).or(() -> inOtherTools(name)).or(() -> misspelt(word, model));
    }

    /** Adds a hint if the failure comes of how the program was named. */
    static ExitException addTo(ExitException exit, String command, ParseResult arguments) {
        List<String> files = SourceOptions.bareFiles(arguments);
        int sources = SourceOptions.count(arguments);
        Optional<String> hint = files.stream().flatMap(word -> forBareWord(word).stream()).findFirst();
        if (hint.isEmpty() && exit.status() == ExitStatus.USAGE && !command.endsWith("fmt")) {
            if (sources == 0 && !command.endsWith("repl") && !command.endsWith("debug")
                    && !StandardStream.INPUT.isTerminal()) {
                hint = Optional.of("to read the program from standard input, use " + command + " -f -");
            } else if (sources == 2 && !files.isEmpty() && !command.endsWith("check")) {
                hint = command.endsWith("compile") ? forOutput(files, arguments) : forSecondWord(files, arguments);
            }
        }
        return hint.isPresent() ? exit.withHint(hint.get()) : exit;
    }

    private static Optional<String> forOutput(List<String> files, ParseResult arguments) {
        return arguments.hasMatchedOption("--output") ? Optional.empty()
                : Optional.of("if " + files.getLast() + " is the file to write, use -o " + files.getLast());
    }

    private static Optional<String> forSecondWord(List<String> files, ParseResult arguments) {
        String word = files.getLast();
        if (arguments.hasMatchedOption("--input-text")) {
            return Optional.of("text that has spaces needs quotes");
        }
        if (files.size() > 1 && !InputFiles.exists(files.getFirst()) && InputFiles.exists(word)) {
            return Optional.of("the commands are run, " + String.join(", ", Subcommand.words()) + " and help");
        }
        return Optional.of("if " + word + " is the program's input, use -i " + word
                + (InputFiles.exists(word) ? "" : " for a file, or --input-text " + word + " for the word itself"));
    }

    /** A word that names no file may be code, or a command. */
    private static Optional<String> forBareWord(String word) {
        if (word.equals("-") || InputFiles.exists(word)) {
            return Optional.empty();
        }
        if (!word.isEmpty() && word.chars().allMatch(character -> "><+-.,[]Y ".indexOf(character) >= 0)) {
            return Optional.of("to run code, put -s before it");
        }
        if (word.equals("version")) {
            return Optional.of("did you mean bfork --version?");
        }
        return Spelling.nearest(word, Stream.concat(Subcommand.words().stream(), Stream.of("help", "run")).toList())
                .map(meant -> meant.equals(word)
                        ? "a command comes first: bfork " + word + " ..." : "did you mean bfork " + meant + "?");
    }

    private static Optional<String> asValue(String word, CommandSpec model) {
        List<String> uses = new ArrayList<>();
        for (OptionSpec option : model.options()) {
            for (String value : Objects.requireNonNullElse(option.completionCandidates(), List.<String>of())) {
                if (value.equals(word) && Character.isLetter(word.charAt(0))) {
                    uses.add(option.longestName() + " " + value);
                }
            }
        }
        return uses.isEmpty() ? Optional.empty() : Optional.of("did you mean " + String.join(" or ", uses) + "?");
    }

    private static Optional<String> asFormatOption(String name, CommandSpec model) {
        return Optional.of(name + "-format").filter(model.optionsMap()::containsKey)
                .map(meant -> "did you mean " + meant + "?" + inOtherTools(name).map(uses -> " " + uses).orElse(""));
    }

    private static Optional<String> inOtherTools(String name) {
        CommandSpec run = Help.wholeModel();
        List<String> tools = new ArrayList<>(run.optionsMap().containsKey(name) ? List.of("bfork run") : List.of());
        run.subcommands().forEach((word, tool) -> {
            if (tool.getCommandSpec().optionsMap().containsKey(name)) {
                tools.add("bfork " + word);
            }
        });
        return tools.isEmpty() ? Optional.empty() : Optional.of(name + " is for " + String.join(", ", tools));
    }

    private static Optional<String> misspelt(String word, CommandSpec model) {
        List<String> known = model.options().stream().map(option -> option.longestName().substring(2)).toList();
        return Spelling.nearest(word, known).map(meant -> "did you mean --" + meant + "?");
    }
}
