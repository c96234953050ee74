package org.bfork.cli.debug.prompt;

import org.bfork.cli.debug.session.Places;
import org.bfork.cli.messages.SourceWindow;
import org.bfork.model.Position;
import org.bfork.model.Source;

/** Shows numbered lines of a source, with a caret under one place. */
record SourceLines(Places places, boolean colour) {
    /** The lines within some distance of one. The caret is left out if its line is not among them. */
    String around(long line, int distance, int caretOffset) {
        Source source = places.source();
        Position caret = places.position(caretOffset);
        long last = Math.min(places.lastLine(), line + distance);
        int digits = Long.toString(last).length();
        StringBuilder shown = new StringBuilder();
        for (long number = Math.max(1, line - distance); number <= last; number++) {
            shown.append(number == caret.line() ? SourceWindow.around(source, caret).render(colour, digits)
                    : SourceWindow.around(source, source.position(places.offset(number, 1)))
                            .renderWithoutCaret(colour, digits));
        }
        return shown.toString();
    }
}
