package org.bfork.cli.process;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Where a program's output has left the terminal's cursor. One thread at a time may move it. */
public final class Cursor {
    private static final int USUAL_WIDTH = 80;
    private static final int TAB = 8;
    private static final int ESCAPE = 0x1B;

    private volatile long column;
    /** Stays after a carriage return, since a message would overwrite the line. */
    private volatile boolean hasText;
    private volatile boolean lost;

    /** The columns of the terminal. */
    public static int terminalWidth() {
        ProcessBuilder stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty"));
        try (InputStream answer = stty.start().getInputStream()) {
            String size = new String(answer.readAllBytes(), StandardCharsets.US_ASCII).strip();
            int width = Integer.parseInt(size.substring(size.indexOf(' ') + 1));
            return width > 0 ? width : USUAL_WIDTH;
        } catch (IOException | NumberFormatException _) {
            return USUAL_WIDTH;
        }
    }

    /** Standard output. The cursor follows it only where it shares a terminal with standard error. */
    public OutputStream standardOutput() {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        if (!StandardStream.OUTPUT.isTerminal() || !StandardStream.ERROR.isTerminal()) {
            return out;
        }
        return new FilterOutputStream(out) {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                pass(bytes, offset, length);
                out.write(bytes, offset, length);
            }
        };
    }

    /** What a message has to start with to get a line of its own. The cursor is then taken to be there. */
    public String lineBreak() {
        boolean isMidLine = hasText;
        column = 0;
        hasText = false;
        return isMidLine ? "\n" : "";
    }

    void pass(byte[] bytes, int offset, int length) {
        long reached = column;
        boolean written = hasText;
        for (int i = offset; i < offset + length; i++) {
            byte value = bytes[i];
            switch (value) {
                case '\n', '\r' -> reached = 0;
                case '\t' -> reached += TAB - reached % TAB;
                case ESCAPE -> lost = true;
                // Control characters and the later bytes of a UTF-8 character take no room.
                default -> reached += value >= ' ' || (value & 0xC0) == 0xC0 ? 1 : 0;
            }
            written = value != '\n' && (written || reached > 0 || value < 0);
        }
        column = reached;
        hasText = written;
    }

    /**
     * Whether the cursor can go below and come back unharmed. A program that moves it may have drawn there, and at the
     * right margin a terminal would forget that the next character wraps.
     */
    public boolean canLeave(int width) {
        return !lost && (column == 0 || column % width != 0);
    }
}
