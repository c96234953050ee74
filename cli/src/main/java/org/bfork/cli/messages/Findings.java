package org.bfork.cli.messages;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bfork.inspect.lint.Finding;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/** Words what the linter has found in a source. */
public record Findings(Source source) {
    private static final String KEEP_TWO_CELLS =
            "keep two cells free for a fork: the current one, and the next to the right";

    public Message describe(Finding finding) {
        return switch (finding.kind()) {
            case UNCLOSED_BRACKET -> error(SyntaxException.Kind.UNCLOSED_BRACKET, finding);
            case STRAY_BRACKET -> error(SyntaxException.Kind.STRAY_BRACKET, finding);
            case TOO_DEEP -> error(SyntaxException.Kind.TOO_DEEP, finding);
            case FORK_IN_WORD -> fork(finding);
            case ENDLESS_LOOP -> warning("this loop can never end once entered", finding)
                    .withHint("the cell that it tests is never 0 after a pass");
            case LOOP_NEEDS_WRAPPING ->
                    warning("this loop can never end once entered, since cells do not wrap", finding)
                            .withHint("if the program expects them to, use --byte-rollover or -d brainfuck",
                                    "--byte-rollover", "-d brainfuck");
            case PROSE_PUNCTUATION -> punctuation(finding);
            case OFF_TAPE -> warning("the run fails if it gets here: the pointer moves "
                    + (commandAt(finding) == '<' ? "left of the first cell" : "right of the last cell"), finding)
                    .withHint("if the program expects a longer tape, use --tape-edge grow", "--tape-edge grow");
            case CELL_OVERFLOW -> warning("the run fails if it gets here: the cell goes "
                    + (commandAt(finding) == '-' ? "below 0" : "above its top value"), finding)
                    .withHint("if the program expects it to wrap, use --cell-overflow wrap", "--cell-overflow wrap");
            case CHILD_LOSES_CELL -> note("this fork overwrites a value: the child moves right and sets that cell "
                    + "to 1", finding).withHint(KEEP_TWO_CELLS);
            case PARENT_LOSES_CELL -> note("this fork overwrites a value: the parent's cell becomes 0, and the parent "
                    + "then writes it", finding).withHint(KEEP_TWO_CELLS);
            case RUNAWAY_CHILD -> note("the child of this fork goes on round its parent's loop, and forks too", finding)
                    .withHint("it has a copy of the loop's counter; unless you want a tree of threads, have the child "
                            + "clear that with [-]");
        };
    }

    /** Empty if it is of an ignored kind, or is a note and notes are not wanted. */
    public Optional<Message> describeUnlessHidden(Finding finding, Set<Ignorable> ignored, boolean isQuiet) {
        return Ignorable.of(finding.kind()).filter(ignored::contains).isPresent() ? Optional.empty()
                : Optional.of(describe(finding))
                        .filter(message -> !isQuiet || message.severity() != Message.Severity.NOTE);
    }

    /** The edits of the text that would cure a finding, the likeliest first. */
    public List<Correction> corrections(Finding finding) {
        int at = finding.position().offset();
        Correction removal = new Correction("Remove this '" + commandAt(finding) + "'", at, at + 1, "");
        return switch (finding.kind()) {
            case UNCLOSED_BRACKET, STRAY_BRACKET -> List.of(removal);
            case FORK_IN_WORD -> List.of(new Correction("Write this Y as y", at, at + 1, "y"));
            case PROSE_PUNCTUATION -> List.of(commandAt(finding) == '-'
                    ? new Correction("Replace this '-' with a space", at, at + 1, " ") : removal,
                    new Correction("Keep it as a command, with a space before it", at, at, " "));
            case TOO_DEEP, ENDLESS_LOOP, LOOP_NEEDS_WRAPPING, OFF_TAPE, CELL_OVERFLOW, CHILD_LOSES_CELL,
                    PARENT_LOSES_CELL, RUNAWAY_CHILD -> List.of();
        };
    }

    private char commandAt(Finding finding) {
        return source.text().charAt(finding.position().offset());
    }

    private Message fork(Finding finding) {
        String text = source.text();
        int offset = finding.position().offset();
        boolean isInWord = (offset > 0 && Character.isLetter(text.charAt(offset - 1)))
                || (offset + 1 < text.length() && Character.isLetter(text.charAt(offset + 1)));
        return warning("this Y is part of a " + (isInWord ? "word" : "sentence") + ", and will fork", finding)
                .withHint("write it as y; if the program is plain Brainfuck, use -d brainfuck or --legacy",
                        "-d brainfuck", "--legacy")
                .withHint("if it is meant to fork, set it apart from the comment by two spaces");
    }

    private Message punctuation(Finding finding) {
        char mark = commandAt(finding);
        String effect = switch (mark) {
            case '.' -> "write a byte";
            case ',' -> "read a byte";
            default -> "subtract 1";
        };
        return warning("this '" + mark + "' looks like punctuation, but is a command and will " + effect, finding)
                .withHint("remove it; if it is meant as a command, put a space before it");
    }

    private Message error(SyntaxException.Kind kind, Finding finding) {
        return Failures.describe(new SyntaxException(kind, finding.position()), source);
    }

    private Message note(String text, Finding finding) {
        return Message.note(text).at(source, finding.position());
    }

    private Message warning(String text, Finding finding) {
        return Message.warning(text).at(source, finding.position());
    }
}
