package org.bfork.cli.console;

import java.util.stream.LongStream;
import org.bfork.cli.messages.Style;
import org.bfork.inspect.debug.TapeView;

/** Lays cells out in rows: their indexes, their values with the pointer's in brackets, and any characters they are. */
record TapeTable(TapeView tape, int columns, boolean colour) {
    private static final int CELLS_TO_THE_LEFT = 7;
    private static final int CELLS_AROUND = 16;
    private static final int LABEL_COLUMNS = "value ".length();

    /** As many cells around the pointer as fit on a line, up to 16. */
    String aroundPointer() {
        long pointer = tape.pointer();
        long first = Math.max(tape.firstCell(), pointer - CELLS_TO_THE_LEFT);
        while (first < Math.min(0, pointer) && tape.cell(first) == 0) {
            first++;
        }
        long last = Math.min(tape.lastCell(), first + CELLS_AROUND - 1);
        while (lastThatFits(first, last) < last) {
            if (last - pointer >= pointer - first) {
                last--;
            } else {
                first++;
            }
        }
        return rows(first, last);
    }

    /** Every cell of a range, on as many lines as that takes. */
    String range(long first, long last) {
        StringBuilder table = new StringBuilder();
        long start = first;
        while (start <= last) {
            long end = lastThatFits(start, last);
            table.append(rows(start, end));
            start = end + 1;
        }
        return table.toString();
    }

    private long lastThatFits(long first, long last) {
        long cell = first;
        int room = columns - LABEL_COLUMNS - (width(first) + 2);
        while (cell < last && width(cell + 1) + 2 < room) {
            room -= width(++cell) + 2;
        }
        return cell;
    }

    private String rows(long first, long last) {
        StringBuilder indexes = new StringBuilder(" cell ");
        StringBuilder values = new StringBuilder("value ");
        StringBuilder characters = new StringBuilder(" char ");
        for (long cell = first; cell <= last; cell++) {
            indexes.append(column(Long.toString(cell), cell));
            values.append(cell == tape.pointer() ? marked(cell) : column(value(cell), cell));
            characters.append(column(isCharacter(cell) ? Character.toString((int) tape.cell(cell)) : "", cell));
        }
        String table = Style.DIM.apply(indexes.toString().stripTrailing(), colour) + "\n"
                + values.toString().stripTrailing() + "\n";
        return LongStream.rangeClosed(first, last).anyMatch(this::isCharacter)
                ? table + Style.DIM.apply(characters.toString().stripTrailing(), colour) + "\n" : table;
    }

    private String marked(long cell) {
        return " ".repeat(width(cell) - value(cell).length()) + Style.GREEN.apply("[" + value(cell) + "]", colour);
    }

    private String column(String text, long cell) {
        return " ".repeat(1 + width(cell) - text.length()) + text + " ";
    }

    private int width(long cell) {
        return Math.max(Long.toString(cell).length(), value(cell).length());
    }

    private String value(long cell) {
        return Long.toUnsignedString(tape.cell(cell));
    }

    private boolean isCharacter(long cell) {
        return tape.cell(cell) > ' ' && tape.cell(cell) <= '~';
    }
}
