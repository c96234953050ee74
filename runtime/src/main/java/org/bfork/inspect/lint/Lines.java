package org.bfork.inspect.lint;

import org.bfork.model.Position;
import org.bfork.model.Source;

/** Finds positions in ascending order, each from the last, so that any number of them takes one pass over the text. */
final class Lines {
    private final Source source;
    private Position last = new Position(0, 1, 1);

    Lines(Source source) {
        this.source = source;
    }

    /** The position of a command that lies at or after the one asked for last. */
    Position position(int offset) {
        String between = source.text().substring(last.offset(), offset);
        Position step = Source.of(source.name(), between).position(between.length());
        int column = step.line() == 1 ? last.column() + step.column() - 1 : step.column();
        last = new Position(offset, last.line() + step.line() - 1, column);
        return last;
    }
}
