package org.bfork.cli.messages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bfork.model.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatTest {
    private static final String PROGRAM = "\n++++++++[>++++++++<-]>+.\n";

    @ParameterizedTest
    @CsvSource(textBlock = """
            gzip,        1f8b0800
            bzip2,       425a6839314159265359
            xz,          fd377a585a00
            zstd,        28b52ffd
            zip,         504b03041400
            zip,         504b05060000
            7z,          377abcaf271c
            ELF,         7f454c4602
            Mach-O,      cffaedfe
            Mach-O,      feedface
            Mach-O,      cafebabe00000002
            Java class,  cafebabe00000045
            Java class,  cafebabeffff0045
            WebAssembly, 0061736d01000000
            PNG,         89504e470d0a1a0a
            JPEG,        ffd8ffe0
            GIF,         47494638396110001000
            WebP,        524946461a000000574542505650384c0d000000
            BMP,         424d3a000000000000003600000028000000
            PDF,         255044462d312e370a312030206f626a
            """)
    void aSignatureNamesTheFormat(String name, String start) throws IOException {
        String found = nameOf(HexFormat.of().parseHex(start)).orElseThrow();
        assertTrue(found.contains(name), found);
    }

    @Test
    void someSignaturesLieFurtherIn() throws IOException {
        assertEquals(Optional.of("a tar archive"),
                nameOf(("p.bf" + "\0".repeat(253) + "ustar\0").getBytes(ISO_8859_1)));
        assertEquals(Optional.of("a Windows executable or library"),
                nameOf(("MZ" + "\0".repeat(58) + "@\0\0\0PE\0\0").getBytes(ISO_8859_1)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1_000, 100_000})
    void noiseAndZerosAreBinaryHoweverTheyAreDecoded(int length) throws IOException {
        byte[] bytes = new byte[length];
        assertEquals(Optional.of("binary data"), nameOf(bytes));
        for (int seed = 0; seed < 50; seed++) {
            new Random(seed).nextBytes(bytes);
            assertEquals(Optional.of("binary data"), nameOf(bytes), "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MZ wrote this for PE", "BM", "BMP writer", "PK", "BZh9", "7z", "GIF89a writer",
        "RIFF or WEBPVP8 reader", "%PDF-1.4 writer", "ustar", "\177ELF"})
    void aCommentMayStartLikeAFormat(String start) throws IOException {
        assertEquals(Optional.empty(), nameOf((start + PROGRAM.repeat(20) + "a bell \7 and a \0").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource({"UTF-16, MZ 嬫字", "UTF-16LE, BM 嬫字", "UTF-16BE, PK 😀", "UTF-32LE, MZ 😀", "UTF-32BE, Привет",
        "KOI8-R, Привет", "IBM866, БНПРЭ", "IBM437, üìÅÉ¥░▒▓", "Shift_JIS, 、。克字", "GBK, 汉字", "ISO-2022-JP, 克字",
        "UTF-8, \uE000\uE001\uE002\uE003\uE004\uE005\uE006\uE007\uE008"})
    void textIsNoBinaryDataInAnyCharacterSet(String charset, String comment) throws IOException {
        assertEquals(Optional.empty(), nameOf((comment.repeat(200) + PROGRAM).getBytes(Charset.forName(charset))));
    }

    @Test
    void controlCharactersInACommentOrAsPaddingAreNoBinaryData() throws IOException {
        String table = new String(IntStream.range(0, 128).toArray(), 0, 128);
        for (String comment : new String[] {table, "\033[1m\7\b".repeat(99), "\0".repeat(999), "\32".repeat(99)}) {
            assertEquals(Optional.empty(), nameOf((PROGRAM + comment).getBytes(UTF_8)));
        }
    }

    private static Optional<String> nameOf(byte[] file) throws IOException {
        return BinaryFormat.of(Arrays.copyOf(file, Math.min(file.length, BinaryFormat.HEAD_BYTES)),
                Source.read("", new ByteArrayInputStream(file)).text()).map(BinaryFormat::name);
    }
}
