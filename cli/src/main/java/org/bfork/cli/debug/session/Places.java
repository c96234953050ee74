package org.bfork.cli.debug;

import org.bfork.cli.messages.Message;
import org.bfork.model.Position;
import org.bfork.model.Source;

/** Goes between offsets in a source and the places that users read and type. */
record Places(Source source) {
    /** The position of an offset. The end of the program is shown on the last line that has anything on it. */
    Position position(int offset) {
        return source.position(isEnd(offset) ? source.text().stripTrailing().length() : offset);
    }

    boolean isEnd(int offset) {
        return offset == source.text().length();
    }

    /** {@code NAME:LINE:COLUMN}, escaped. */
    String name(int offset) {
        return new Message.Place(source, position(offset)).toString();
    }

    /** The first offset at or after {@code LINE[:COLUMN]}. */
    int offset(String place) {
        String[] parts = place.split(":", 2);
        long line = Request.positive(parts[0], "a line");
        long column = parts.length > 1 ? Request.positive(parts[1], "a column") : 1;
        int low = 0;
        int high = source.text().length();
        while (low < high) {
            int middle = (low + high) >>> 1;
            Position found = source.position(middle);
            if (found.line() < line || (found.line() == line && found.column() < column)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
