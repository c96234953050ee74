package org.bfork.cli.options;

import java.util.List;
import org.bfork.cli.messages.ExitException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads options that come from elsewhere than the command line: a page, an editor's settings or a {@code #!} line. */
public final class Words {
    private Words() {
    }

    /** Whatever is wrong with them is an {@link ExitException}. The model is used up. */
    public static ParseResult parse(CommandSpec model, List<String> words) {
        model.interpolateVariables(false).parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        try {
            return new CommandLine(model).parseArgs(words.toArray(String[]::new));
        } catch (UnmatchedArgumentException e) {
            throw ExitException.usage("unknown option " + e.getUnmatched().getFirst());
        } catch (ParameterException e) {
            throw e.getCause() instanceof ExitException worded ? worded
                    : ExitException.usage(String.valueOf(e.getMessage()));
        }
    }
}
