package org.bfork.cli.debug.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.bfork.cli.debug.session.Mistake;
import org.jspecify.annotations.Nullable;

/** The input that the user has given so far. It outlasts a run, so that an edited program gets it again. */
final class GivenInput {
    private static final int MAX_BYTES = 64 << 20;
    private static final String TOO_LONG = "the page takes at most 64 MiB of input";

    private byte[] bytes = {};
    private boolean hasEnded;
    /** Or else it comes from a file, the command line or the source. */
    private boolean isTyped = true;
    /** How far the present run has read. */
    private int position;
    /** Undoes the last cut, until the input is next changed. */
    private @Nullable Runnable uncut;

    /** Takes all of a stream, and then the end of input. */
    void replaceWith(InputStream in) throws IOException {
        byte[] all = in.readNBytes(MAX_BYTES + 1);
        if (all.length > MAX_BYTES) {
            throw new IOException(TOO_LONG);
        }
        replaceWith(all);
    }

    void replaceWith(byte[] all) {
        bytes = all;
        hasEnded = true;
        isTyped = false;
        uncut = null;
    }

    void add(String text) {
        byte[] more = text.getBytes(UTF_8);
        if (hasEnded || bytes.length + more.length > MAX_BYTES) {
            throw new Mistake(hasEnded ? "the input has ended; clear it to give another" : TOO_LONG);
        }
        bytes = Arrays.copyOf(bytes, bytes.length + more.length);
        System.arraycopy(more, 0, bytes, bytes.length - more.length, more.length);
        uncut = null;
    }

    void end() {
        hasEnded = true;
        uncut = null;
    }

    void clear() {
        bytes = new byte[0];
        hasEnded = false;
        isTyped = true;
        uncut = null;
    }

    /** Keeps only what the run has accepted, and has it wait for more. */
    void cutTo(byte[] accepted) {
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
    void undoCut() {
        if (uncut != null) {
            uncut.run();
            uncut = null;
        }
    }

    boolean isTyped() {
        return isTyped;
    }

    boolean hasEnded() {
        return hasEnded;
    }

    /** For one run, which takes the place of the last. A read waits for the user when all has been read. */
    InputStream open(Driver driver) {
        position = 0;
        return new InputStream() {
            @Override
            public int read() throws IOException {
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
    InputStream soFar() {
        return new ByteArrayInputStream(bytes);
    }
}
