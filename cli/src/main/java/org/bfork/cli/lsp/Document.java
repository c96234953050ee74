package org.bfork.cli.lsp;

import java.util.Optional;
import org.bfork.cli.editor.RunArguments;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.options.DialectOptions;
import org.bfork.cli.options.InputOptions;
import org.bfork.cli.options.NoteOptions;
import org.bfork.cli.options.Script;
import org.bfork.inspect.outline.Outline;
import org.bfork.model.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** One version of an open file, and the rules by which it is read. */
final class Document {
    final String uri;
    final int version;
    final Text text;
    final Settings settings;
    final RunArguments arguments;
    /** What is wrong with the options in the {@code #!} line. The settings then apply. */
    final Optional<Message> shebangError;
    final Dialect dialect;
    final Script script;
    final boolean isQuiet;
    private @Nullable Outline outline;

    Document(String uri, int version, Text text, Settings settings) {
        this.uri = uri;
        this.version = version;
        this.text = text;
        this.settings = settings;
        RunArguments own = RunArguments.NONE;
        Optional<Message> error = Optional.empty();
        try {
            own = RunArguments.ofShebang(text.string());
        } catch (ExitException e) {
            error = Optional.of(e.report());
        }
        this.shebangError = error;
        // The line's options are all that the system gives the script, so the settings are not mixed in.
        this.arguments = own.words().isEmpty() ? settings.arguments() : own;
        ParseResult parsed = arguments.parsed();
        this.dialect = DialectOptions.dialect(parsed);
        this.script = Script.of(Script.sourceOfFile(uri, text.string()), InputOptions.INLINE.isIn(parsed));
        this.isQuiet = NoteOptions.QUIET.isIn(parsed);
    }

    /** For the thread that answers requests. */
    Outline outline() {
        if (outline == null) {
            outline = new Outline(script.source(), dialect);
        }
        return outline;
    }
}
