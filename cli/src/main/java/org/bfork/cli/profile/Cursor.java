package org.bfork.cli.profile;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Where a program's output has left the terminal's cursor. */
final class Cursor {
    private static final int USUAL_WIDTH = 80;
    private static final int TAB = 8;
    private static final int ESCAPE = 0x1B;

    private long column;
    private boolean lost;

    /** The columns of the terminal. */
    static int terminalWidth() {
        ProcessBuilder stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty"));
        try (InputStream answer = stty.start().getInputStream()) {
            String size = new String(answer.readAllBytes(), StandardCharsets.US_ASCII).strip();
            int width = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
            return width > 0 ? width : USUAL_WIDTH;
        } catch (IOException | NumberFormatException _) {
            return USUAL_WIDTH;
        }
    }

    void pass(byte value) {
        switch (value) {
            case '\n', '\r' -> column = 0;
            case '\t' -> column += TAB - column % TAB;
            case ESCAPE -> lost = true;
            // Control characters and the later bytes of a UTF-8 character take no room.
            default -> column += value >= ' ' || (value & 0xC0) == 0xC0 ? 1 : 0;
        }
    }

    boolean isMidLine() {
        return column > 0;
    }

    /**
     * Whether the cursor can go below and come back unharmed. A program that moves it may have drawn there, and at the
     * right margin a terminal would forget that the next character wraps.
     */
    boolean canLeave(int width) {
        return !lost && (column == 0 || column % width != 0);
    }
}
