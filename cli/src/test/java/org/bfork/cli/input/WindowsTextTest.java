package org.bfork.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowsTextTest {
    private static final String MARK = "\u00ef\u00bb\u00bf";

    @Test
    void translatesTheSameHoweverTheBytesArrive() throws IOException {
        Random random = new Random(14);
        List<String> parts = List.of("\r", "\n", "\r\n", "a", MARK, MARK.substring(0, 1), MARK.substring(0, 2));
        for (int i = 0; i < 3_000; i++) {
            String text = random.ints(i % 100 == 0 ? 20_000 : i % 8, 0, parts.size()).mapToObj(parts::get)
                    .collect(Collectors.joining());
            String expected = text.replaceFirst("^" + MARK, "").replace("\r\n", "\n");
            InputStream in = new CrlfInput(inPieces(text, 1 + random.nextInt(i % 2 == 0 ? 10_000 : 3)));
            assertEquals(expected, new String(in.readAllBytes(), ISO_8859_1));
        }
    }

    @Test
    void asksForNoByteThatItDoesNotNeed() throws IOException {
        InputStream typed = inPieces("a\r\nb", 1);
        InputStream in = new CrlfInput(typed);
        assertEquals('a', in.read());
        assertEquals(3, typed.available());
        assertEquals('\n', in.read());
        assertEquals(1, typed.available());
    }

    @ParameterizedTest
    @ValueSource(strings = {"100\r\n2\r\n", "\r\n", "a\tb\r\n", "caf\u00e9\r\n", "\u00e2\u0082\u00ac\r\n"})
    void noticesLineEnds(String text) throws IOException {
        assertEquals(List.of(FirstLineWatcher.Sign.CR_LF), signs(text, 1));
        assertEquals(List.of(FirstLineWatcher.Sign.CR_LF), signs(text, 100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "100\n", "100\r\n"})
    void noticesAMark(String text) throws IOException {
        assertEquals(List.of(FirstLineWatcher.Sign.BYTE_ORDER_MARK), signs(MARK + text, 100));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "100\n2\r\n", "\u0089PNG\r\n", "a\0\r\n", "a\rb\r\n", "a\r", MARK + "\0\1\n"})
    void leavesOtherInputAlone(String text) throws IOException {
        assertEquals(List.of(), signs(text, 100));
    }

    private static List<FirstLineWatcher.Sign> signs(String text, int piece) throws IOException {
        List<FirstLineWatcher.Sign> signs = new ArrayList<>();
        byte[] passed = new FirstLineWatcher(inPieces(text, piece), EnumSet.allOf(FirstLineWatcher.Sign.class),
                signs::add).readAllBytes();
        assertEquals(text, new String(passed, ISO_8859_1));
        return signs;
    }

    private static InputStream inPieces(String text, int piece) {
        return new FilterInputStream(new ByteArrayInputStream(text.getBytes(ISO_8859_1))) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return in.read(into, offset, Math.min(length, piece));
            }
        };
    }
}
