package org.bfork.cli.profile;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Turns a program's raw bytes into text. */
final class Written {
    private static final int ESCAPE_LENGTH = 4;

    private Written() { }

    /** Reads the bytes as UTF-8, and spells out those that are not. */
    static String asText(ByteBuffer bytes) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        CharBuffer text = CharBuffer.allocate(ESCAPE_LENGTH * bytes.remaining());
        while (decoder.decode(bytes, text, true).isError()) {
            text.put("\\x%02x".formatted(bytes.get()));
        }
        return text.flip().toString();
    }
}
