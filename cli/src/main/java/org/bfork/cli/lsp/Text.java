package org.bfork.cli.lsp;

import org.bfork.cli.editor.LineTable;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;

/** A text that goes between offsets and the protocol's positions. */
record Text(String string, LineTable lines) {
    Text(String string) {
        this(string, new LineTable(string));
    }

    Text after(TextDocumentContentChangeEvent change) {
        Range range = change.getRange();
        if (range == null) {
            return new Text(change.getText());
        }
        int start = offset(range.getStart());
        return new Text(string.substring(0, start) + change.getText()
                + string.substring(Math.max(start, offset(range.getEnd()))));
    }

    int offset(Position position) {
        return lines.offset(position.getLine(), position.getCharacter());
    }

    Position position(int offset) {
        return new Position(lines.line(offset), lines.column(offset));
    }

    Range range(int start, int end) {
        return new Range(position(start), position(end));
    }
}
