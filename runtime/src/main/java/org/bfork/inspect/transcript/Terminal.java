package org.bfork.inspect.transcript;

/**
 * Does to a grid what a VT100 does with characters, controls and escape sequences, and remembers where each character
 * came from. It differs in one way: a first program often writes a small number, so a control that would show nothing
 * is shown as a byte, until the program has moved the cursor with a sequence.
 */
final class Terminal implements Decoder.Listener {
    private static final int TAB_WIDTH = 8;
    private static final int BYTES_PER_GLYPH = 64;

    private final Grid grid;
    private final Decoder decoder;
    private Style style = Style.PLAIN;
    private int savedRow;
    private int savedColumn;
    private boolean isDrawing;

    Terminal() {
        this.grid = new Grid();
        this.decoder = new Decoder();
    }

    Terminal(Terminal original) {
        this.grid = new Grid(original.grid);
        this.decoder = new Decoder(original.decoder);
        this.style = original.style;
        this.savedRow = original.savedRow;
        this.savedColumn = original.savedColumn;
        this.isDrawing = original.isDrawing;
    }

    Grid grid() {
        return grid;
    }

    int footprint() {
        return BYTES_PER_GLYPH * grid.glyphs();
    }

    void write(int value, Origin origin) {
        decoder.accept(value, origin, this);
    }

    /** Shows typed bytes, which are no part of a character or a sequence that the program has begun. */
    void echo(byte[] typed, Origin origin) {
        Decoder keyboard = new Decoder();
        for (byte value : typed) {
            keyboard.accept(Byte.toUnsignedInt(value), origin, this);
        }
    }

    /** Shows the bytes of a character that is not complete. */
    void flush() {
        decoder.endCharacter(this);
    }

    /** Makes what follows begin a row, since the rest of this line is still to come. */
    void leaveLineUnfinished() {
        flush();
        if (grid.column() > 0 && !isDrawing) {
            grid.endLine(Glyph.LINE_BREAK);
        }
    }

    @Override
    public void character(int codePoint, Origin origin) {
        grid.put(glyph(codePoint, origin));
    }

    @Override
    public void control(int value, Origin origin) {
        int column = grid.column();
        if (value == '\n') {
            grid.endLine(isDrawing ? Glyph.LINE_BREAK : glyph(value, origin));
        } else if (value == '\r') {
            grid.moveTo(grid.row(), 0);
        } else if (value == '\t') {
            grid.moveTo(grid.row(), (column / TAB_WIDTH + 1) * TAB_WIDTH);
        } else if (value == '\b' && column > 0) {
            grid.moveTo(grid.row(), column - 1);
        } else if (value > ' ' || !isDrawing) {
            grid.put(new Glyph(value, Screen.Kind.BYTES, style, origin));
        }
    }

    @Override
    public void escape(int letter) {
        switch (letter) {
            case '7' -> saveCursor();
            case '8' -> draw(savedRow, savedColumn);
            case 'M' -> draw(grid.row() - 1, grid.column());
            case 'c' -> {
                style = Style.PLAIN;
                draw(0, 0);
                grid.clear();
            }
            default -> { }
        }
    }

    @Override
    public void controlSequence(int[] numbers, int letter) {
        int count = Math.max(1, numbers[0]);
        int row = grid.row();
        int column = grid.column();
        switch (letter) {
            case 'A' -> draw(row - count, column);
            case 'B' -> draw(row + count, column);
            case 'C' -> draw(row, column + count);
            case 'D' -> draw(row, column - count);
            case 'E' -> draw(row + count, 0);
            case 'F' -> draw(row - count, 0);
            case 'G' -> draw(row, count - 1);
            case 'd' -> draw(count - 1, column);
            case 'H', 'f' -> draw(count - 1, numbers.length > 1 ? numbers[1] - 1 : 0);
            case 's' -> saveCursor();
            case 'u' -> draw(savedRow, savedColumn);
            case 'J' -> eraseInScreen(numbers[0]);
            case 'K' -> eraseInLine(numbers[0]);
            case 'X' -> grid.erase(column, column + count);
            case 'm' -> style = style.after(numbers);
            default -> { }
        }
    }

    private Glyph glyph(int codePoint, Origin origin) {
        return new Glyph(codePoint, origin.index() == Origin.NO_INDEX ? Screen.Kind.ECHO : Screen.Kind.TEXT, style,
                origin);
    }

    private void draw(int row, int column) {
        isDrawing = true;
        grid.moveTo(row, column);
    }

    private void saveCursor() {
        savedRow = grid.row();
        savedColumn = grid.column();
    }

    /** The extent is 0 for what follows the cursor, 1 for what leads up to it, and 2 for all. */
    private void eraseInLine(int extent) {
        grid.erase(extent == 0 ? grid.column() : 0, extent == 1 ? grid.column() + 1 : Grid.COLUMNS);
    }

    private void eraseInScreen(int extent) {
        switch (extent) {
            case 0 -> grid.eraseRows(grid.row() + 1, Grid.ROWS);
            case 1 -> grid.eraseRows(0, grid.row());
            case 2 -> grid.clear();
            default -> {
                return;
            }
        }
        eraseInLine(extent);
    }
}
