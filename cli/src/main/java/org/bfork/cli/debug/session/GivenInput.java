package org.bfork.cli.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import org.bfork.cli.messages.ExitException;
import org.bfork.cli.options.InputOptions;
import org.bfork.inspect.debug.Debugger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** The input that the user has given so far. It outlasts a run, so that an edited program gets it again. */
public final class GivenInput {
    private static final int MAX_BYTES = 64 << 20;
    private static final String TOO_LONG = "the debugger takes at most 64 MiB of input";

    private byte[] bytes = {};
    private boolean hasEnded;
    /** Or else it comes from a file, the command line or the source. */
    private boolean isTyped = true;
    /** How far the present run has read. */
    private int position;
    /** Undoes the last cut, until the input is next changed. */
    private @Nullable Runnable uncut;

    /** Takes all the input that the options or the source give, if they give any, and then the end of input. */
    public void takeFrom(ParseResult arguments, Optional<String> inline) {
        if (InputOptions.isStandard(arguments, inline)) {
            return;
        }
        try (InputStream in = InputOptions.openUntranslated(arguments, inline)) {
            byte[] all = in.readNBytes(MAX_BYTES + 1);
            if (all.length > MAX_BYTES) {
                throw new IOException(TOO_LONG);
            }
            replaceWith(all);
        } catch (IOException e) {
            throw ExitException.cannot("read the input", e);
        }
    }

    public void replaceWith(byte[] all) {
        bytes = all;
        hasEnded = true;
        isTyped = false;
        uncut = null;
    }

    public void add(String text) {
        byte[] more = text.getBytes(UTF_8);
        if (hasEnded || bytes.length + more.length > MAX_BYTES) {
            throw new Mistake(hasEnded ? "the input has ended; clear it to give another" : TOO_LONG);
        }
        bytes = Arrays.copyOf(bytes, bytes.length + more.length);
        System.arraycopy(more, 0, bytes, bytes.length - more.length, more.length);
        uncut = null;
    }

    public void end() {
        hasEnded = true;
        uncut = null;
    }

    public void clear() {
        bytes = new byte[0];
        hasEnded = false;
        isTyped = true;
        uncut = null;
    }

    /** After a move: drops a typed word that has failed it, with the input after that. Returns false if none has. */
    public boolean dropRejected(Debugger debugger, ParseResult arguments) {
        if (!isTyped || !debugger.forgetRejectedInput()) {
            return false;
        }
        try (InputStream in = InputOptions.translate(arguments, soFar())) {
            cutTo(in.readNBytes(debugger.inputRead()));
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps only what the run has accepted, and has it wait for more. */
    private void cutTo(byte[] accepted) {
        byte[] whole = bytes;
        boolean hadEnded = hasEnded;
        uncut = () -> {
            bytes = whole;
            hasEnded = hadEnded;
        };
        bytes = accepted;
        position = accepted.length;
        hasEnded = false;
    }

    /** Before a new run: puts back what was cut, unless the user has given something in its place. */
    public void undoCut() {
        if (uncut != null) {
            uncut.run();
            uncut = null;
        }
    }

    public boolean isTyped() {
        return isTyped;
    }

    public boolean hasEnded() {
        return hasEnded;
    }

    /** For one run, which takes the place of the last. A read waits for the user when all has been read. */
    public InputStream open(Driver driver, Runnable beforeWaiting) {
        position = 0;
        return new InputStream() {
            @Override
            public int read() throws IOException {
                if (position == bytes.length && !hasEnded) {
                    beforeWaiting.run();
                }
                driver.await(() -> position < bytes.length || hasEnded);
                return position < bytes.length ? Byte.toUnsignedInt(bytes[position++]) : -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, 1));
            }
        };
    }

    /** A stream of the bytes so far. */
    public InputStream soFar() {
        return new ByteArrayInputStream(bytes);
    }
}
