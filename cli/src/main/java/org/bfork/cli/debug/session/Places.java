package org.bfork.cli.debug.session;

import org.bfork.cli.messages.Message;
import org.bfork.model.Position;
import org.bfork.model.Source;

/** Goes between offsets in a source and the places that users read and type. */
public record Places(Source source) {
    /** The position of an offset. The end of the program is shown on the last line that has anything on it. */
    public Position position(int offset) {
        return source.position(isEnd(offset) ? source.text().stripTrailing().length() : offset);
    }

    /** The last line that has anything on it. */
    public int lastLine() {
        return position(source.text().length()).line();
    }

    public boolean isEnd(int offset) {
        return offset == source.text().length();
    }

    /** {@code NAME:LINE:COLUMN}, escaped. */
    public String name(int offset) {
        return new Message.Place(source, position(offset)).toString();
    }

    /** The first offset at or after {@code [NAME:]LINE[:COLUMN]}. */
    public int offset(String place) {
        String name = source.name() + ":";
        // A file may be called 3, and 3:1 is then still a line and a column.
        boolean isNamed = place.startsWith(name) && !place.matches("[0-9]+:[0-9]+");
        String[] parts = place.substring(isNamed ? name.length() : 0).split(":", 2);
        return offset(Operands.positive(parts[0], "a line"),
                parts.length > 1 ? Operands.positive(parts[1], "a column") : 1);
    }

    /** The first offset at or after a line and a column. */
    public int offset(long line, long column) {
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
