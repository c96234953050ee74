package org.bfork.cli.fmt;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Shebang;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.ExitStatus;
import org.bfork.cli.run.RunTool;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * The options that decide what in a file is code. Those of its {@code #!} line count as if they came first on the
 * command line, so a script does not lose its input or its {@code #} marks for want of an option.
 */
record FileRules(Dialect dialect, boolean hasInlineInput, Optional<Charset> charset) {
    static final Option<Boolean> DUMP = Option.flag(Heading.RULES, "# is a command, which --minify keeps.", "--dump");

    static FileRules of(Source source, ParseResult given) {
        List<String> shebang = Shebang.options(source.text());
        ParseResult arguments = shebang.isEmpty() ? given : parse(shebang, source.name(), given);
        return new FileRules(DialectOptions.dialect(arguments).withDumps(DUMP.isIn(arguments)),
                InputOptions.INLINE.isIn(arguments), SourceOptions.ENCODING.in(arguments));
    }

    /** As a run would, but that it passes over the options of other tools. */
    private static ParseResult parse(List<String> shebang, String name, ParseResult given) {
        CommandSpec model = new RunTool().model().interpolateVariables(false);
        model.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).unmatchedArgumentsAllowed(true);
        List<String> words = new ArrayList<>(shebang);
        words.removeIf("--"::equals);
        // The system adds the script's name, which a line that ends in -f counts on.
        words.add("script");
        for (OptionSpec option : given.matchedOptions()) {
            words.addAll(Option.asTyped(option));
        }
        try {
            return new CommandLine(model).parseArgs(words.toArray(new String[0]));
        } catch (ExitException | ParameterException e) {
            String cause = (e.getCause() instanceof ExitException inner ? inner : e).getMessage();
            throw new ExitException(ExitStatus.FAILED, Message.error("in the #! line of " + name + ": " + cause));
        }
    }
}
