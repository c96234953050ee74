package org.bfork.cli.console;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;

/** The lines that the user types or pipes in. While it is open, Ctrl-C interrupts the thread that opened it. */
interface Lines extends AutoCloseable {
    /** The width of a screen that does not say. */
    int USUAL_COLUMNS = 80;

    /**
     * The next line for the tool, without its end; empty at the end of input.
     *
     * @throws InterruptedIOException on Ctrl-C
     */
    Optional<String> command(String prompt) throws IOException;

    /**
     * The next line for the program, with its end; no bytes at the end of input.
     *
     * @throws InterruptedIOException on Ctrl-C
     */
    byte[] data(String prompt) throws IOException;

    /** The width of the screen. */
    int columns();

    @Override
    void close() throws IOException;
}
