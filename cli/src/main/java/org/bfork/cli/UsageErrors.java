package org.bfork.cli;

import java.util.List;
import java.util.Optional;
import org.bfork.cli.tool.ExitException;
import org.bfork.cli.tool.ExitStatus;
import org.bfork.cli.tool.Message;
import org.bfork.cli.tool.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words picocli's complaints as bfork's other messages are worded. */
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
