package org.bfork.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.messages.Message;
import org.bfork.cli.messages.Messages;
import org.bfork.cli.process.ClosedPipe;
import org.bfork.cli.process.ExitStatus;

/**
 * Standard output, on which a tool's lines and a program's output take turns. A write that fails throws
 * {@link UncheckedIOException}, since nothing can go on after it.
 */
public final class Screen {
    private final OutputStream out;
    private final boolean colour;
    private final ShownOutput programOutput = new ShownOutput(this::write, this::flush);
    private boolean inLine;

    Screen(OutputStream out, boolean colour) {
        this.out = new BufferedOutputStream(out);
        this.colour = colour;
    }

    /** Gives the work a screen, sends everything out, and returns its exit status or that of a failed write. */
    public static int use(boolean colour, ToIntFunction<Screen> work) {
        Screen screen = new Screen(new FileOutputStream(FileDescriptor.out), colour);
        try {
            int status = work.applyAsInt(screen);
            screen.settle();
            return status;
        } catch (UncheckedIOException e) {
            if (ClosedPipe.explains(e.getCause())) {
                return ExitStatus.PIPE_CLOSED;
            }
            throw ExitException.cannot("write the output", Objects.requireNonNull(e.getCause()));
        }
    }

    public boolean hasColour() {
        return colour;
    }

    /** Shows what is written to it as text. */
    public OutputStream programOutput() {
        return programOutput;
    }

    /** Writes whole lines, starting on a new one. The caller escapes what came from the user. */
    public void print(String lines) {
        endLine();
        write(lines.endsWith("\n") ? lines : lines + "\n");
    }

    /** Shows a program's bytes as text, starting on a new line. */
    public void print(byte[] bytes) {
        endLine();
        programOutput.write(bytes, 0, bytes.length);
    }

    /** Writes bytes as they are, and adds nothing. */
    public void printRaw(byte[] bytes) {
        endLine();
        try {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints a message on standard error, after all that has been written here. */
    public void report(Message message) {
        settle();
        Messages.print(message);
    }

    /** Ends a line that the program has left open, and sends everything out. */
    public void settle() {
        endLine();
        flush();
    }

    /** The terminal has echoed a key, such as Ctrl-C. */
    void noteEcho() {
        programOutput.finish();
        inLine = true;
    }

    /** Writes text after which the user types a line. */
    void prompt(String text) {
        endLine();
        write(text);
        flush();
        inLine = false;
    }

    void write(String text) {
        if (text.isEmpty()) {
            return;
        }
        try {
            out.write(text.getBytes(UTF_8));
            inLine = !text.endsWith("\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void endLine() {
        programOutput.finish();
        if (inLine) {
            write("\n");
        }
    }
}
