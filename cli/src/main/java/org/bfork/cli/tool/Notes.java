package org.bfork.cli.tool;

import java.util.HashSet;
import java.util.Set;
import org.bfork.model.Note;
import org.bfork.model.RunOptions;
import org.bfork.model.Source;
import picocli.CommandLine.ParseResult;

/** Tells the user when a rule that they did not choose takes effect. */
public final class Notes {
    public static final Option<Boolean> QUIET = Option.flag("Print no notes.", "-q", "--quiet");

    private Notes() {
    }

    /** The kinds that apply: none under {@code --quiet}, and none about a rule that was chosen. */
    public static Set<Note.Kind> kinds(ParseResult arguments) {
        Set<Note.Kind> kinds = new HashSet<>();
        for (Note.Kind kind : Note.Kind.values()) {
            if (!QUIET.isIn(arguments) && !DialectOptions.isChosen(kind, arguments)) {
                kinds.add(kind);
            }
        }
        return kinds;
    }

    /** The options, with the notes that apply printed on standard error. */
    public static RunOptions printing(RunOptions options, Source source, ParseResult arguments) {
        return options.withNotes(kinds(arguments), note -> Messages.print(describe(note, source)));
    }

    public static Message describe(Note note, Source source) {
        return Message.note(switch (note.kind()) {
            case CELL_SATURATED -> "a cell saturated; if the program expects it to wrap, use --byte-rollover";
            case POINTER_CLAMPED -> "the pointer stopped at the tape's edge; "
                    + "if the program expects it to go on, use --pointer-rollover or --tape-edge grow";
            case FORK_IN_WORD -> "a Y in a word started a thread; if the program is plain Brainfuck, use --legacy";
            case READ_PAST_END -> "1,000 reads past the end of input left the cell unchanged; "
                    + "if the program expects a value, use --eof 0 or --eof -1";
        }).at(source, note.position());
    }
}
