package org.bfork.inspect.transcript;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A terminal's rows and its cursor. The cursor stays among the last rows, and those above them are the scrollback.
 * No call takes longer than it does to fill a row or to make the rows of one screen.
 */
final class Grid {
    static final int ROWS = 100;
    static final int COLUMNS = 500;
    static final int MAX_LINES = 2_000;

    /** It has no end if its line was too long, and goes on in the next row. */
    private static final class Row {
        final List<Glyph> glyphs = new ArrayList<>();
        @Nullable Glyph end = Glyph.LINE_BREAK;
    }

    private final List<Row> rows = new ArrayList<>();
    /** Counted from the top of the screen. */
    private int row;
    /** Just past the last column once that has been written. */
    private int column;
    private boolean isCut;

    Grid() {
        rows.add(new Row());
    }

    Grid(Grid original) {
        for (Row theirs : original.rows) {
            Row copy = new Row();
            copy.glyphs.addAll(theirs.glyphs);
            copy.end = theirs.end;
            rows.add(copy);
        }
        this.row = original.row;
        this.column = original.column;
        this.isCut = original.isCut;
    }

    int row() {
        return row;
    }

    int column() {
        return column;
    }

    /** Whether rows have been lost at the top. */
    boolean isCut() {
        return isCut;
    }

    int glyphs() {
        return rows.stream().mapToInt(one -> one.glyphs.size()).sum();
    }

    void moveTo(int toRow, int toColumn) {
        row = Math.clamp(toRow, 0, ROWS - 1);
        column = Math.clamp(toColumn, 0, COLUMNS - 1);
        while (rows.size() <= row) {
            rows.add(new Row());
        }
    }

    void put(Glyph glyph) {
        if (column == COLUMNS) {
            endLine(null);
        }
        List<Glyph> glyphs = current().glyphs;
        while (glyphs.size() <= column) {
            glyphs.add(Glyph.BLANK);
        }
        glyphs.set(column++, glyph);
    }

    /** Goes to the start of the next row, and scrolls if there is none. */
    void endLine(@Nullable Glyph end) {
        current().end = end;
        if (row == ROWS - 1) {
            rows.add(new Row());
        }
        if (rows.size() > 2 * MAX_LINES) {
            keepLast(MAX_LINES);
        }
        moveTo(row + 1, 0);
    }

    /** Blanks the cursor's row from one column up to another. */
    void erase(int from, int to) {
        List<Glyph> glyphs = current().glyphs;
        List<Glyph> erased = glyphs.subList(Math.min(from, glyphs.size()), Math.min(to, glyphs.size()));
        if (to < glyphs.size()) {
            Collections.fill(erased, Glyph.BLANK);
        } else {
            erased.clear();
        }
    }

    /** Empties the screen from one row up to another. */
    void eraseRows(int from, int to) {
        for (int i = top() + from; i < Math.min(top() + to, rows.size()); i++) {
            rows.set(i, new Row());
        }
    }

    /** Empties the screen and the scrollback. The cursor stays. */
    void clear() {
        rows.clear();
        isCut = false;
        moveTo(row, column);
    }

    void dropScrollback() {
        keepLast(ROWS);
    }

    /** Each row with its line end, down to the last that holds anything. */
    List<List<Glyph>> lines() {
        int count = rows.size();
        while (count > 0 && rows.get(count - 1).glyphs.isEmpty()
                && Glyph.LINE_BREAK.equals(rows.get(count - 1).end)) {
            count--;
        }
        return rows.subList(0, count).stream().map(one -> {
            List<Glyph> line = new ArrayList<>(one.glyphs);
            if (one.end != null) {
                line.add(one.end);
            }
            return line;
        }).toList();
    }

    private void keepLast(int count) {
        isCut |= rows.size() > count;
        rows.subList(0, Math.max(0, rows.size() - count)).clear();
    }

    private int top() {
        return Math.max(0, rows.size() - ROWS);
    }

    private Row current() {
        return rows.get(top() + row);
    }
}
