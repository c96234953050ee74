package org.bfork.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutAMark(String charset) throws IOException {
        for (String text : new String[] {"+.", "嬫 中 😀 é\r\n+.", "注释嬫".repeat(500) + "\n+.", "嬫".repeat(9) + "+."}) {
            assertEquals(text, saved(text, charset).text());
            assertEquals(text, saved("\uFEFF" + text, charset).text());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0", "+\0", "one \0 NUL +.", "+++\0+++\0", "+.\0\0\0\0\0\0", "a real \uFFFD +."})
    void keepsUtf8ThatOnlyLooksOdd(String text) throws IOException {
        assertEquals(text, saved(text, "UTF-8").text());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 6, 7, 8, 16_383, 16_384, 200_001})
    void findsOneAccentAnywhereInAscii(int offset) throws IOException {
        for (String text : new String[] {"+".repeat(offset) + "é", "+".repeat(offset) + "é" + "-".repeat(20_000)}) {
            assertEquals(text, saved(text, "UTF-8").text());
        }
    }

    @Test
    void readsAStreamThatDoesNotKnowItsLength() throws IOException {
        InputStream parts = new SequenceInputStream(stream("+".repeat(100), ISO_8859_1), stream("-.", ISO_8859_1));
        assertEquals("+".repeat(100) + "-.", Source.read("p", parts).text());
    }

    @Test
    void readsACodePageWithACharacterForEachByte() throws IOException {
        assertEquals("café €\r+.", saved("café €\r+.", "windows-1252").text());
        assertEquals(7, saved("привет +.", "KOI8-R").text().indexOf('+'));
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS, データ, 4", "Shift_JIS, ｱ ー, 4", "GBK, 中乕, 4", "Big5, 加也, 2"})
    void doubtsCommandsThatMayBeSecondBytes(String charset, String comment, int column) throws IOException {
        assertEquals(column, saved(comment + "\n+.", charset).ambiguousCommand().orElseThrow().column());

        Source named = Source.read("p", stream(comment, Charset.forName(charset)), Charset.forName(charset));
        assertEquals(comment, named.text());
        assertEquals(Optional.empty(), named.ambiguousCommand());
    }

    @Test
    void aShortenedSourceKeepsItsStartAndOnlyItsOwnDoubts() throws IOException {
        Source whole = saved("#!x\n+!データ", "Shift_JIS");
        Source part = whole.upTo(5);
        assertEquals("#!x\n+", part.text());
        assertEquals(whole.start(), part.start());
        assertEquals(Optional.empty(), part.ambiguousCommand());
        assertTrue(whole.upTo(whole.text().length()).ambiguousCommand().isPresent());
        assertThrows(IndexOutOfBoundsException.class, () -> whole.upTo(1));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, café[-]", "windows-1252, à [-] é[-]", "Shift_JIS, 日本[-]", "UTF-8, データ[-]"})
    void hasNoDoubtAboutOtherText(String charset, String text) throws IOException {
        assertEquals(Optional.empty(), saved(text, charset).ambiguousCommand());
    }

    @Test
    void aMarkOrTheByteOrderOverridesTheNamedCharacterSet() throws IOException {
        assertEquals("嬫+", Source.read("p", stream("\uFEFF嬫+", UTF_16LE), ISO_8859_1).text());
        assertEquals("嬫+.", Source.read("p", stream("嬫+.", UTF_16LE), UTF_16).text());
    }

    @Test
    void onlyAFileHasAScriptLine(@TempDir Path folder) throws IOException {
        String text = "#!/bin/bfork -b\r+.";
        assertEquals(15, Source.read(Files.writeString(folder.resolve("p.bf"), "\uFEFF" + text)).start());
        assertEquals(4, saved("#!-.", "UTF-16BE").start());
        assertEquals(0, saved(" " + text, "UTF-8").start());
        assertEquals(0, Source.of("p", text).start());
    }

    @Test
    void refusesASourceWithoutEnd() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 0;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return length;
            }
        };
        assertTrue(assertThrows(IOException.class, () -> Source.read("p", endless)).getMessage().contains("256 MiB"));
    }

    @Test
    void countsLinesAndCharactersAtEveryOffset() {
        // What repeats has an odd length, so that each line end and surrogate pair comes to lie across an index mark.
        String unit = "a\r\n😀b\rc\né";
        int[] lines = {1, 1, 1, 2, 2, 2, 2, 3, 3, 4};
        int[] columns = {1, 2, 3, 1, 2, 2, 3, 1, 2, 1};
        Source source = Source.of("p", (unit + "\n").repeat(300));
        for (int repeat = 0; repeat < 300; repeat++) {
            for (int i = 0; i < unit.length(); i++) {
                int offset = repeat * (unit.length() + 1) + i;
                assertEquals(new Position(offset, 4 * repeat + lines[i], columns[i]), source.position(offset));
            }
        }
    }

    @Test
    void hasPositionsUpToTheEndAndNoFurther() {
        Source source = Source.of("p", "+".repeat(1024));
        assertEquals(new Position(1024, 1, 1025), source.position(1024));
        assertThrows(IndexOutOfBoundsException.class, () -> source.position(1025));
        assertThrows(IndexOutOfBoundsException.class, () -> source.position(-1));
    }

    private static Source saved(String text, String charset) throws IOException {
        return Source.read("p", stream(text, Charset.forName(charset)));
    }

    private static InputStream stream(String text, Charset charset) {
        return new ByteArrayInputStream(text.getBytes(charset));
    }
}
