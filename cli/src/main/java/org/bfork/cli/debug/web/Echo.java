package org.bfork.cli.debug.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** What a terminal would show of the input: each line that was typed, and nothing of a file. */
final class Echo {
    /** As in a terminal. */
    private static final int MAX_LINE_BYTES = 4096;

    private final byte[] typed;

    private Echo(byte[] typed) {
        this.typed = typed;
    }

    static Echo of(Workspace workspace) {
        try (InputStream in = workspace.translatedInput()) {
            return new Echo(workspace.input.isTyped() ? in.readAllBytes() : new byte[0]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The line that begins at a position in the input, with its newline. */
    byte[] lineAt(int position) {
        int start = Math.min(position, typed.length);
        int end = start;
        while (end < typed.length && typed[end] != '\n' && end - start < MAX_LINE_BYTES) {
            end++;
        }
        if (end == typed.length) {
            return Arrays.copyOfRange(typed, start, end);
        }
        byte[] line = Arrays.copyOfRange(typed, start, end + 1);
        line[line.length - 1] = '\n';
        return line;
    }
}
