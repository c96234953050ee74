package org.bfork.cli;

import java.util.List;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.ExecutionOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Tool;
import org.bfork.cli.process.ExitStatus;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** One call of a tool, under the rules for arguments that all tools share. */
final class Invocation {
    private static final Option<Boolean> HELP = Option.flag(Heading.REPORTS, "Show this help.", "-h", "--help");
    private static final Option<Boolean> VERSION = Option.flag(Heading.REPORTS, "Show the version.", "-V", "--version");

    static {
        // Picocli would otherwise search the jar for Groovy, and load java.sql and java.time for unused converters.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.*");
    }

    private final String command;
    private final Tool tool;
    private final CommandLine parser;

    /** {@code command} is what the user typed to get the tool, such as "bfork check". */
    Invocation(String command, Tool tool) {
        this.command = command;
        this.tool = tool;
        this.parser = new CommandLine(model(tool));
    }

    /** A tool's model, with what every tool has. */
    static CommandSpec model(Tool tool) {
        CommandSpec model = tool.model();
        if (model.findOption("--help") == null) {
            HELP.addTo(model);
            VERSION.addTo(model);
        }
        model.interpolateVariables(false);
        model.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
        return model;
    }

    int help() {
        return Help.print(Help.page(command, model(tool)));
    }

    int run(List<String> words) {
        try {
            ParseResult arguments = parser.parseArgs(words.toArray(new String[0]));
            if (HELP.isIn(arguments)) {
                return help();
            }
            return VERSION.isIn(arguments) ? Help.print("bfork " + Help.version() + "\n") : run(arguments);
        } catch (ParameterException e) {
            throw withHelpHint(UsageErrors.describe(e, tool, parser.getCommandSpec()));
        } catch (ExitException e) {
            throw withHelpHint(e);
        }
    }

    private int run(ParseResult arguments) {
        try {
            InputOptions.requireOneAtMost(arguments);
            ExecutionOptions.requireFormForEngine(arguments);
            return tool.run(arguments);
        } catch (ExitException e) {
            throw Guesses.addTo(e, command, arguments);
        }
    }

    private ExitException withHelpHint(ExitException exit) {
        return exit.status() == ExitStatus.USAGE ? exit.withHint(command + " --help lists the options") : exit;
    }
}
