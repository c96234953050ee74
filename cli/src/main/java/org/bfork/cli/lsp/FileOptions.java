package org.bfork.cli.lsp;

import java.util.Optional;
import java.util.Set;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Ignorable;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.run.RunTool;
import org.bfork.model.Dialect;
import picocli.CommandLine.ParseResult;

/**
 * The options by which a file is read.
 *
 * @param shebangError what is wrong with those in its {@code #!} line; the settings then apply
 */
record FileOptions(RunArguments arguments, Optional<Message> shebangError, Dialect dialect, boolean hasInlineInput,
        boolean dumps, boolean isQuiet, Set<Ignorable> ignored) {
    /** A {@code #!} line's options are all that the system gives the script, so the settings are not mixed in. */
    static FileOptions of(String text, Settings settings) {
        try {
            RunArguments own = RunArguments.ofShebang(text);
            return of(own.words().isEmpty() ? settings.arguments() : own, Optional.empty(), settings);
        } catch (ExitException e) {
            return of(settings.arguments(), Optional.of(e.report()), settings);
        }
    }

    private static FileOptions of(RunArguments arguments, Optional<Message> shebangError, Settings settings) {
        ParseResult parsed = arguments.parsed();
        return new FileOptions(arguments, shebangError, DialectOptions.dialect(parsed),
                InputOptions.INLINE.isIn(parsed), RunTool.DUMP.isIn(parsed), NoteOptions.QUIET.isIn(parsed),
                settings.ignored());
    }
}
