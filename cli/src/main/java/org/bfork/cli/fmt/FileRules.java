package org.bfork.cli.fmt;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.Heading;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.Option;
import org.bfork.cli.options.Shebang;
import org.bfork.cli.options.SourceOptions;
import org.bfork.cli.process.ExitStatus;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import picocli.CommandLine.ParseResult;

/**
 * The options that decide what in a file is code. Those of its {@code #!} line count as if they came first on the
 * command line, so a script does not lose its input or its {@code #} marks for want of an option.
 */
record FileRules(Dialect dialect, boolean hasInlineInput, Optional<Charset> charset) {
    static final Option<Boolean> DUMP = Option.flag(Heading.RULES, "# is a command, which --minify keeps.", "--dump");

    static FileRules of(Source source, ParseResult given) {
        ParseResult arguments = Shebang.runsBfork(source.text()) ? withShebang(source, given) : given;
        return new FileRules(DialectOptions.dialect(arguments).withDumps(DUMP.isIn(arguments)),
                InputOptions.INLINE.isIn(arguments), SourceOptions.ENCODING.in(arguments));
    }

    private static ParseResult withShebang(Source source, ParseResult given) {
        List<String> words = given.matchedOptions().stream().filter(option -> RunArguments.has(option.longestName()))
                .flatMap(option -> Option.asTyped(option).stream()).toList();
        try {
            return RunArguments.ofShebang(source.text()).then(new RunArguments(words)).parsed();
        } catch (ExitException e) {
            throw new ExitException(ExitStatus.FAILED,
                    Message.error("in the #! line of " + source.name() + ": " + e.getMessage()));
        }
    }
}
