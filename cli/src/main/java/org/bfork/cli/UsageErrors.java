package org.bfork.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bfork.cli.tool.ExitException;
import org.bfork.cli.tool.ExitStatus;
import org.bfork.cli.tool.Message;
import org.bfork.cli.tool.NativeText;
import org.bfork.cli.tool.SourceOptions;
import org.bfork.cli.tool.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what is wrong with the arguments, and what the user may have meant. */
final class UsageErrors {
    private UsageErrors() {
    }

    static ExitException describe(ParameterException complaint, CommandSpec model) {
        if (complaint.getCause() instanceof ExitException worded) {
            return worded;
        }
        if (complaint instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
            return new ExitException(ExitStatus.USAGE, unknown(unmatched.getUnmatched().getFirst(), model));
        }
        if (complaint.getArgSpec() instanceof OptionSpec option && option.arity().max() == 0) {
            return ExitException.usage(option.longestName() + " takes no value");
        }
        return ExitException.usage(String.valueOf(complaint.getMessage()));
    }

    /** Adds what the user may have meant by a bare word that names no file: a command, or code. */
    static ExitException withGuess(ExitException exit, ParseResult arguments) {
        List<String> words = SourceOptions.bareFiles(arguments);
        if (words.isEmpty() || words.getFirst().equals("-") || exists(words.getFirst())) {
            return exit;
        }
        String word = words.getFirst();
        if (!word.isEmpty() && word.chars().allMatch(character -> "><+-.,[]Y ".indexOf(character) >= 0)) {
            return exit.withHint("to run code, put -s before it");
        }
        Optional<String> meant = Spelling.nearest(word, Stream.of(Subcommand.values()).map(Subcommand::word).toList());
        if (meant.isEmpty()) {
            return exit;
        }
        return exit.withHint(meant.get().equals(word)
                ? "a command comes first: bfork " + word + " ..." : "did you mean bfork " + meant.get() + "?");
    }

    private static boolean exists(String file) {
        try {
            return Files.exists(NativeText.path(file));
        } catch (IOException _) {
            return false;
        }
    }

    private static Message unknown(String word, CommandSpec model) {
        if (!word.startsWith("-")) {
            return Message.error("unexpected argument '" + word + "'");
        }
        String name = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
        Message error = Message.error("unknown option " + name);
        List<String> known = model.options().stream().filter(option -> !option.hidden())
                .map(option -> withoutDashes(option.longestName())).toList();
        Optional<String> meant = Spelling.nearest(withoutDashes(name), known);
        return meant.isPresent() ? error.withHint("did you mean --" + meant.get() + "?") : error;
    }

    private static String withoutDashes(String name) {
        return name.replaceFirst("^-+", "");
    }
}
