package org.bfork.cli.lsp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bfork.cli.debug.session.Wording;
import org.bfork.cli.editor.LineTable;
import org.bfork.inspect.outline.Outline;
import org.bfork.inspect.outline.Pointer;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Words what is known of the code: on hover, and as hints at the ends of lines. */
final class Explanations {
    /** Some editors ask about a whole file at once. */
    private static final int MAX_HINTS = 20_000;
    private static final int MAX_LINES_OF_LOOP = 16;
    private static final int MAX_COLUMNS_OF_ONE_LINE = 72;

    private Explanations() {
    }

    static List<InlayHint> pointerHints(Document document, Range range) {
        LineTable lines = document.text.lines();
        int last = Math.min(range.getEnd().getLine(), lines.lines() - 1);
        return IntStream.rangeClosed(Math.max(0, range.getStart().getLine()), last)
                .mapToObj(line -> new Outline.Span(lines.offset(line, 0), lines.end(line)))
                .flatMap(line -> document.outline().pointerAfter(line)
                        .map(pointer -> hint(document.text.position(line.end()), pointer)).stream())
                .limit(MAX_HINTS).toList();
    }

    /** On a row, its length. On any command in a loop, what the innermost loop does. */
    static Optional<Hover> hover(Document document, Position position) {
        int offset = document.text.offset(position);
        Outline outline = document.outline();
        Optional<Outline.Row> row = outline.rowAt(offset);
        Optional<Outline.Span> loop = outline.loopAround(offset);
        String text = Stream.of(row.map(Explanations::describe), loop.map(span -> describe(outline.effectOf(span))))
                .flatMap(Optional::stream).collect(Collectors.joining("\n\n"));
        return row.map(Outline.Row::span).or(() -> loop).map(span -> new Hover(
                new MarkupContent(MarkupKind.MARKDOWN, text), document.text.range(span.start(), span.end())));
    }

    private static InlayHint hint(Position position, Pointer pointer) {
        InlayHint hint = new InlayHint(position, Either.forLeft("→ " + switch (pointer) {
            case Pointer.At(long cell) -> "cell " + cell;
            case Pointer.Forked(long parent, long child) -> "cell " + parent + ", child on " + child;
        }));
        hint.setPaddingLeft(true);
        return hint;
    }

    private static String describe(Outline.Row row) {
        return row.count() + " × `" + row.command() + "`: " + switch (row.command()) {
            case '+' -> "adds " + row.count();
            case '-' -> "subtracts " + row.count();
            default -> "moves " + Wording.count(row.count(), "cell") + (row.command() == '>' ? " right" : " left");
        };
    }

    private static String describe(Optional<List<String>> effect) {
        if (effect.isEmpty()) {
            return "This loop is too long to sum up.";
        }
        List<String> lines = effect.get();
        String oneLine = String.join("; ", lines);
        boolean fitsOneLine = oneLine.length() <= MAX_COLUMNS_OF_ONE_LINE && !oneLine.contains(";  ");
        String listing = fitsOneLine ? oneLine : lines.stream().limit(MAX_LINES_OF_LOOP)
                .collect(Collectors.joining("\n", "", lines.size() > MAX_LINES_OF_LOOP ? "\n…" : ""));
        return "This loop, with cells counted from the one on which it begins:\n\n```text\n" + listing + "\n```"
                + (listing.contains("bounded")
                        ? "\n\n*Bounded*: the cell does not wrap round, but stops or fails at its ends." : "");
    }
}
