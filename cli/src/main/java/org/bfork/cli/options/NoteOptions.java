package org.bfork.cli.options;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.bfork.cli.input.FirstLineWatcher.Sign;
import org.bfork.cli.messages.Advice;
import org.bfork.cli.messages.Message;
import org.bfork.model.Dialect;
import org.bfork.model.Format;
import org.bfork.model.Note;
import picocli.CommandLine.ParseResult;

/** Which notes the user gets. */
public final class NoteOptions {
    public static final Option<Boolean> QUIET = Option.flag(Heading.REPORTS,
            "Print no notes of advice. Errors still show.", "-q", "--quiet");

    private NoteOptions() {
    }

    /** Advice on the rules that were not chosen, or on none under {@code --quiet}. */
    public static Advice advice(ParseResult arguments, Consumer<Message> printer) {
        boolean quiet = QUIET.isIn(arguments);
        Set<Note.Kind> kinds = new HashSet<>();
        for (Note.Kind kind : Note.Kind.values()) {
            if (!quiet && !DialectOptions.isChosen(kind, arguments)) {
                kinds.add(kind);
            }
        }
        Dialect dialect = DialectOptions.dialect(arguments);
        return new Advice(kinds, quiet || InputOptions.CRLF.isIn(arguments) ? Set.of()
                : windowsSigns(dialect.inputFormat()), dialect, printer);
    }

    /** The signs of Windows text that come through a format to the program. */
    private static Set<Sign> windowsSigns(Format format) {
        return format == Format.BYTES ? Set.of(Sign.CR_LF, Sign.BYTE_ORDER_MARK)
                : format == Format.UTF8 ? Set.of(Sign.CR_LF) : Set.of();
    }
}
