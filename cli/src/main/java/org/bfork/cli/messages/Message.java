package org.bfork.cli.messages;

import java.util.List;
import java.util.stream.Stream;
import org.bfork.model.Position;
import org.bfork.model.Source;
import org.jspecify.annotations.Nullable;

/**
 * Something to tell the user. Its texts may hold anything: they are escaped when shown.
 *
 * @param remedies options that cure it, each as it is typed, such as {@code --eof 0}; the web debugger can apply them
 */
public record Message(Severity severity, String text, @Nullable Place place, List<String> hints,
        List<String> remedies) {
    /** A note takes one line; the others show a window of the source. */
    public enum Severity { ERROR, WARNING, NOTE }

    /** The command that a message is about. */
    public record Place(Source source, Position position) {
        /** {@code NAME:LINE:COLUMN}, escaped. */
        @Override
        public String toString() {
            return TerminalText.escape(source.name()) + ":" + position;
        }
    }

    public static Message error(String text) {
        return new Message(Severity.ERROR, text, null, List.of(), List.of());
    }

    public static Message warning(String text) {
        return new Message(Severity.WARNING, text, null, List.of(), List.of());
    }

    public static Message note(String text, String... remedies) {
        return new Message(Severity.NOTE, text, null, List.of(), List.of(remedies));
    }

    public Message at(Source source, Position position) {
        return new Message(severity, text, new Place(source, position), hints, remedies);
    }

    /** Adds a line that says what to do, and the remedies that it proposes. */
    public Message withHint(String hint, String... proposed) {
        return new Message(severity, text, place, Stream.concat(hints.stream(), Stream.of(hint)).toList(),
                Stream.concat(remedies.stream(), Stream.of(proposed)).toList());
    }

    /** The lines to show, each with its line end. */
    public String render(boolean colour) {
        StringBuilder lines = new StringBuilder();
        lines.append(Style.BOLD.apply((place == null ? "bfork" : place.toString()) + ":", colour)).append(' ');
        lines.append(switch (severity) {
            case ERROR -> Style.RED.apply("error:", colour);
            case WARNING -> Style.YELLOW.apply("warning:", colour);
            case NOTE -> Style.CYAN.apply("note:", colour);
        });
        lines.append(' ').append(TerminalText.escape(text)).append('\n');
        if (place != null && severity != Severity.NOTE) {
            lines.append(SourceWindow.around(place.source(), place.position()).render(colour));
        }
        for (String hint : hints) {
            lines.append("  ").append(Style.CYAN.apply("hint:", colour));
            lines.append(' ').append(TerminalText.escape(hint)).append('\n');
        }
        return lines.toString();
    }
}
