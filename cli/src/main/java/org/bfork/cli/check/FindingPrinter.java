package org.bfork.cli.check;

import org.bfork.cli.tool.Failures;
import org.bfork.cli.tool.Message;
import org.bfork.cli.tool.Messages;
import org.bfork.cli.tool.StandardStream;
import org.bfork.inspect.lint.Finding;
import org.bfork.model.Source;
import org.bfork.model.SyntaxException;

/** Words and prints the findings in one source. After the first hundred, each gets only its first line. */
final class FindingPrinter {
    private static final int SHOWN_IN_FULL = 100;

    private final Source source;
    private final boolean colour = StandardStream.ERROR.hasColour();
    private int printed;
    private boolean printedError;

    FindingPrinter(Source source) {
        this.source = source;
    }

    boolean hasPrintedError() {
        return printedError;
    }

    void print(Finding finding) {
        Message message = describe(finding);
        printedError |= message.severity() == Message.Severity.ERROR;
        String lines = message.render(colour);
        Messages.write(printed++ < SHOWN_IN_FULL ? lines : lines.substring(0, lines.indexOf('\n') + 1));
    }

    private Message describe(Finding finding) {
        return switch (finding.kind()) {
            case UNCLOSED_BRACKET -> error(SyntaxException.Kind.UNCLOSED_BRACKET, finding);
            case STRAY_BRACKET -> error(SyntaxException.Kind.STRAY_BRACKET, finding);
            case TOO_DEEP -> error(SyntaxException.Kind.TOO_DEEP, finding);
            case FORK_IN_WORD -> warning("this Y is part of a word, and will fork", finding)
                    .withHint("write it as y; if the program is plain Brainfuck, use --legacy");
            case ENDLESS_LOOP -> warning("this loop can never end once entered", finding)
                    .withHint("the cell that it tests is never 0 after a pass");
            case LOOP_NEEDS_WRAPPING ->
                    warning("this loop can never end once entered, since cells do not wrap", finding)
                            .withHint("if the program expects them to, use --byte-rollover");
            case PROSE_PUNCTUATION -> punctuation(finding);
        };
    }

    private Message punctuation(Finding finding) {
        char mark = source.text().charAt(finding.position().offset());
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
