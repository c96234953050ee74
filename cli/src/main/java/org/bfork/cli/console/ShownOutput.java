package org.bfork.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.HexFormat;
import java.util.function.Consumer;
import org.bfork.cli.messages.TerminalText;

/** Shows a program's bytes as UTF-8 text. Newlines and tabs work; other controls and stray bytes are spelt. */
public final class ShownOutput extends OutputStream {
    private static final int BUFFER_BYTES = 4096;

    private final Consumer<String> screen;
    private final Runnable flush;
    private final CharsetDecoder decoder = UTF_8.newDecoder();
    private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);

    /** {@code flush} flushes what has been handed to {@code screen}. */
    public ShownOutput(Consumer<String> screen, Runnable flush) {
        this.screen = screen;
        this.flush = flush;
    }

    @Override
    public void write(int value) {
        if (!pending.hasRemaining()) {
            show(false);
        }
        pending.put((byte) value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(bytes[offset + i]);
        }
    }

    /** Holds back only the start of a character whose end may still come. */
    @Override
    public void flush() {
        show(false);
        flush.run();
    }

    /** Holds back nothing, since other text comes next. */
    public void finish() {
        show(true);
    }

    private void show(boolean all) {
        CharBuffer text = CharBuffer.allocate(pending.position());
        StringBuilder shown = new StringBuilder();
        pending.flip();
        while (decoder.reset().decode(pending, text, all).isError()) {
            escape(text, shown);
            shown.append("\\x").append(HexFormat.of().toHexDigits(pending.get()));
        }
        escape(text, shown);
        pending.compact();
        screen.accept(shown.toString());
    }

    private static void escape(CharBuffer text, StringBuilder shown) {
        text.flip().codePoints().forEach(character -> {
            String plain = Character.toString(character);
            shown.append(character == '\n' || character == '\t' ? plain : TerminalText.escape(plain));
        });
        text.clear();
    }
}
