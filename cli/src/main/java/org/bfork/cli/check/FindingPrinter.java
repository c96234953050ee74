package org.bfork.cli.check;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.bfork.cli.messages.Failures;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.StandardStream;
import org.bfork.inspect.lint.Finding;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/** Words and prints the findings in one source. After the first hundred, each gets only its first line. */
final class FindingPrinter {
    private static final int SHOWN_IN_FULL = 100;

    private final Source source;
    private final Set<Warning> ignored;
    private final Set<Warning> warned = EnumSet.noneOf(Warning.class);
    private final boolean colour = StandardStream.ERROR.hasColour();
    private int printed;
    private boolean printedError;

    FindingPrinter(Source source, Set<Warning> ignored) {
        this.source = source;
        this.ignored = ignored;
    }

    boolean hasPrintedError() {
        return printedError;
    }

    boolean hasPrintedWarning() {
        return !warned.isEmpty();
    }

    void print(Finding finding) {
        Optional<Warning> warning = Warning.of(finding.kind());
        if (warning.filter(ignored::contains).isPresent()) {
            return;
        }
        Message message = describe(finding);
        printedError |= warning.isEmpty();
        if (warning.isPresent() && warned.add(warning.get())) {
            message = message.withHint("--ignore " + warning.get().word() + " silences this kind of warning");
        }
        String lines = message.render(colour);
        Messages.write(printed++ < SHOWN_IN_FULL ? lines : lines.substring(0, lines.indexOf('\n') + 1));
    }

    private Message describe(Finding finding) {
        return switch (finding.kind()) {
            case UNCLOSED_BRACKET -> error(SyntaxException.Kind.UNCLOSED_BRACKET, finding);
            case STRAY_BRACKET -> error(SyntaxException.Kind.STRAY_BRACKET, finding);
            case TOO_DEEP -> error(SyntaxException.Kind.TOO_DEEP, finding);
            case FORK_IN_WORD -> fork(finding);
            case ENDLESS_LOOP -> warning("this loop can never end once entered", finding)
                    .withHint("the cell that it tests is never 0 after a pass");
            case LOOP_NEEDS_WRAPPING ->
                    warning("this loop can never end once entered, since cells do not wrap", finding)
                            .withHint("if the program expects them to, use --byte-rollover or -d brainfuck");
            case PROSE_PUNCTUATION -> punctuation(finding);
            case OFF_TAPE -> warning("the run will fail here: the pointer moves "
                    + (commandAt(finding) == '<' ? "left of the first cell" : "right of the last cell"), finding)
                    .withHint("if the program expects a longer tape, use --tape-edge grow");
            case CELL_OVERFLOW -> warning("the run will fail here: the cell goes "
                    + (commandAt(finding) == '-' ? "below 0" : "above its top value"), finding)
                    .withHint("if the program expects it to wrap, use --cell-overflow wrap");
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
                .withHint("write it as y; if the program is plain Brainfuck, use -d brainfuck or --legacy");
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

    private Message warning(String text, Finding finding) {
        return Message.warning(text).at(source, finding.position());
    }
}
