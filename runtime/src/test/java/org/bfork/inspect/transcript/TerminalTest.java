package org.bfork.inspect.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these texts {@code ^} is ESC and {@code /} a newline. A byte that is shown as such is in angle brackets. */
class TerminalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        'abc\rX'                  | Xbc
        'ab\bX\tc'                | aX      c
        '\b\3'                    | <8><3>
        '^[Ha\3\7b'               | ab
        ^[2;3Hx^[Hy               | 'y/  x'
        abc/def^[A^[2DX^[B^[2CY   | aXc/def Y
        a^[2Eb^[Fc^[3Gd^[1de      | a  e/c d/b
        a^[sbc^[uX^7/^8Y          | aXY
        a/b^MX                    | aX/b
        abcd^[2D^[K               | ab
        abcd^[2D^[1K              | '   d'
        abcd^[2KX                 | '    X'
        abcd^[G^[2X               | '  cd'
        ab/cd/ef^[2;2H^[J         | ab/c
        ab/cd/ef^[2;1H^[1J        | / d/ef
        ab/cd^[2J^[HX             | X
        ab/cd^cX                  | X
        '^[?25la^(Bb^]0;title\7c' | abc
        ^]0;title^\\a^[5~b^[      | ab
        ^[12/a                    | /a
        """)
    void movesAndErasesAsATerminalDoes(String written, String shown) {
        assertEquals(shown, text(screen(written)));
    }

    @Test
    void aCharacterLeadsToItsLastByteAndOtherBytesAreShownAsSuch() {
        Screen screen = screen(new String("é😀".getBytes(UTF_8), ISO_8859_1) + "\377\303a\342\200\256\303");
        assertEquals("é😀<255><195>a<226><128><174><195>", text(screen));
        assertEquals(List.of(1L, 5L), screen.spans().getFirst().indexes());
    }

    @Test
    void coloursAndEffectsLastUntilTheyAreChanged() {
        assertEquals(List.of(new Style(0xff0000, null, Set.of(Style.Effect.BOLD)),
                new Style(0xff0000, 0x010203, Set.of(Style.Effect.UNDERLINE)),
                new Style(null, 0xffffff, Set.of(Style.Effect.UNDERLINE)), Style.PLAIN),
                screen("^[1;38;5;196ma^[22;48;2;1;2;3;4mb^[39;107mc^[md").spans().stream().limit(4)
                        .map(Screen.Span::style).toList());
    }

    @Test
    void whatWasDrawnOnceOutlastsAnyAmountOfOutput() {
        String frames = "^[2;1Htick/^[2;1Htock/".repeat(Transcript.CAPACITY / 4);
        Screen screen = screen("^[2J^[Htitle" + frames);
        assertEquals("title/tock", text(screen));
        assertEquals(7L, screen.spans().getFirst().indexes().getFirst());
        assertEquals(12L + frames.length() - 2, screen.spans().get(2).indexes().getLast());
        assertFalse(screen.isCut());
    }

    @Test
    void aLongLineStaysOneLineAndLongOutputLosesItsStart() {
        assertEquals("x".repeat(3 * Grid.COLUMNS), text(screen("x".repeat(3 * Grid.COLUMNS))));
        Screen screen = screen("line/".repeat(Transcript.CAPACITY) + "last");
        assertEquals("line/".repeat(Grid.MAX_LINES - 1) + "last", text(screen));
        assertTrue(screen.isCut());
    }

    @Test
    void aSequenceThatNeverEndsHidesLittle() {
        assertTrue(text(screen("^]" + "x".repeat(300) + "end")).endsWith("xend"));
    }

    @Test
    void anyBytesGiveAScreenOfBoundedSize() {
        String[] parts = {"^[", "^[9999999999999;", "^[38;", "^", "5", "2", ";", "499", "m", "H", "B", "C", "K", "X",
            "/", "x", "\t", "\b", "\303", "\251", "\0", "7", "8", "M"};
        Random random = new Random(1);
        String noise = random.ints(Transcript.CAPACITY, 0, parts.length).mapToObj(i -> parts[i]).collect(joining());
        for (String written : List.of(noise, "^[999Cx/".repeat(5_000), "^[1mx^[my".repeat(10_000))) {
            List<Screen.Span> spans = screen(written).spans();
            assertTrue(!spans.isEmpty() && spans.size() <= Screen.MAX_SPANS);
            assertTrue(spans.stream().mapToInt(span -> span.text().length()).sum() <= Screen.MAX_GLYPHS);
        }
    }

    private static Screen screen(String written) {
        Transcript transcript = new Transcript();
        written.replace('^', '\033').replace('/', '\n').chars().forEach(value -> transcript.wrote(1, (byte) value));
        return transcript.screen(Order.THREADS, _ -> true, _ -> new byte[0]);
    }

    static String text(Screen screen) {
        return screen.spans().stream().map(span -> span.kind() == Screen.Kind.BYTES
                ? span.text().chars().mapToObj(value -> "<" + value + ">").collect(joining()) : span.text())
                .collect(joining()).replaceFirst("\n$", "").replace('\n', '/');
    }
}
