package org.bfork.cli;

import java.util.Optional;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.ExitStatus;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what is wrong with the arguments. */
final class UsageErrors {
    private UsageErrors() {
    }

    static ExitException describe(ParameterException complaint, Tool tool, CommandSpec model) {
        if (complaint.getCause() instanceof ExitException worded) {
            return worded;
        }
        if (complaint instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
            return new ExitException(ExitStatus.USAGE, unknown(unmatched.getUnmatched().getFirst(), tool, model));
        }
        if (complaint.getArgSpec() instanceof OptionSpec option && option.arity().max() == 0) {
            return ExitException.usage(option.longestName() + " takes no value");
        }
        return ExitException.usage(String.valueOf(complaint.getMessage()));
    }

    private static Message unknown(String word, Tool tool, CommandSpec model) {
        if (!word.startsWith("-")) {
            return Message.error("unexpected argument '" + word + "'");
        }
        String name = word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
        Optional<String> reason = tool.whyNot(name);
        if (reason.isPresent()) {
            return Message.error(name + " cannot be used here: " + reason.get());
        }
        Message error = Message.error("unknown option " + name);
        Optional<String> guess = Guesses.forOption(name, model);
        return guess.isPresent() ? error.withHint(guess.get()) : error;
    }
}
