package org.bfork.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_32;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Objects;

/**
 * The text of a file.
 *
 * @param ambiguousOffset the first command that may be half of a character, or {@link DoubleByteText#NONE}
 */
record Decoded(String text, int ambiguousOffset) {
    private static final char REPLACEMENT = '\uFFFD';
    private static final int BATCH_WORDS = 2048;
    private static final long LOW_BITS = 0x0101_0101_0101_0101L;
    private static final long HIGH_BITS = LOW_BITS << 7;

    /** Decodes in the character set that the bytes suggest. */
    static Decoded detecting(byte[] bytes) {
        if (isPlainAscii(bytes)) {
            return certain(ISO_8859_1, bytes);
        }
        Charset marked = UnicodeForm.marked(bytes);
        if (marked != null) {
            return certain(marked, bytes);
        }
        String text = new String(bytes, UTF_8);
        boolean isUtf8 = text.indexOf(REPLACEMENT) < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
        Charset wide = text.indexOf('\0') < 0 ? null : UnicodeForm.unmarked(bytes, isUtf8);
        if (wide != null) {
            return certain(wide, bytes);
        }
        if (isUtf8) {
            return new Decoded(text, DoubleByteText.NONE);
        }
        // Code pages agree on the commands, so the wrong one changes only how a comment looks in a message.
        return new Decoded(new String(bytes, Charset.forName("windows-1252")), DoubleByteText.hiddenCommand(bytes));
    }

    /** Decodes in a character set that the user has named. */
    static Decoded as(Charset named, byte[] bytes) {
        Charset evident = UnicodeForm.marked(bytes);
        if (evident == null && (named.equals(UTF_16) || named.equals(UTF_32))) {
            // These names leave the byte order open.
            evident = UnicodeForm.unmarked(bytes, false);
        }
        return certain(Objects.requireNonNullElse(evident, named), bytes);
    }

    /**
     * Whether every byte is from 1 to 127. It looks at eight at a time, because a JVM that has just started takes
     * longer over a loop through a large file than over reading it.
     */
    private static boolean isPlainAscii(byte[] bytes) {
        LongBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
        long[] batch = new long[Math.min(words.remaining(), BATCH_WORDS)];
        long seen = 0;
        while (words.hasRemaining()) {
            int count = Math.min(words.remaining(), batch.length);
            words.get(batch, 0, count);
            for (int i = 0; i < count; i++) {
                seen |= batch[i] | (batch[i] - LOW_BITS);
            }
        }
        for (int i = bytes.length - bytes.length % Long.BYTES; i < bytes.length; i++) {
            seen |= bytes[i] | (bytes[i] - 1);
        }
        return (seen & HIGH_BITS) == 0;
    }

    private static Decoded certain(Charset charset, byte[] bytes) {
        String text = new String(bytes, charset);
        return new Decoded(text.startsWith("\uFEFF") ? text.substring(1) : text, DoubleByteText.NONE);
    }
}
