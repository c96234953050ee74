package org.bfork.cli.options;

import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One thing that bfork can be asked to do. Only the tool that was asked for is ever loaded. */
public interface Tool {
    /** Builds the options and the help. */
    CommandSpec model();

    /** Does the work for arguments that match the model, and returns the exit status. */
    int run(ParseResult arguments);

    /** Why it lacks an option that a user may expect of it, in words that can follow a colon. */
    default Optional<String> whyNot(String option) {
        return Optional.empty();
    }
}
