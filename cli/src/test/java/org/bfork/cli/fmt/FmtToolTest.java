package org.bfork.cli.fmt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files and output have a character for each byte here. */
class FmtToolTest {
    private static final String FLAT = "+[\n-\n]\n";
    private static final String INDENTED = "+[\n    -\n]\n";

    @TempDir
    private Path folder;

    @Test
    void printsEachFileAndChangesNone() throws IOException {
        write("a.bf", FLAT);
        assertEquals(new Bfork.Finished(0, INDENTED + ",.\n", ""), fmt("a.bf", "-").run(" ,."));
        assertEquals(FLAT, read("a.bf"));
    }

    @Test
    void checkNamesTheFilesThatWouldChange() throws IOException {
        write("a.bf", FLAT);
        write("b.bf", INDENTED);
        assertEquals(new Bfork.Finished(1, "a.bf\n", ""), fmt("--check", "a.bf", "b.bf").run());
        assertEquals(new Bfork.Finished(0, "", ""), fmt("--check", "b.bf").run());
        assertEquals(FLAT, read("a.bf"));
    }

    @Test
    void writeGoesOnPastBadFilesAndTouchesOnlyWhatChanges() throws IOException {
        Map<String, String> kept = Map.of("open.bf", " +[", "zip.bf", "\037\213\010 \n+ ", "done.bf", INDENTED,
                "broken.bf", "\357\273\277 \377+", "script.bf", "#!/bin/bfork -d none\n +");
        for (Map.Entry<String, String> file : kept.entrySet()) {
            Files.setLastModifiedTime(write(file.getKey(), file.getValue()), FileTime.fromMillis(0));
        }
        write("a.bf", FLAT);
        Bfork.Finished run =
                fmt("--write", "open.bf", "none.bf", "zip.bf", "broken.bf", "script.bf", "done.bf", "a.bf").run();
        assertEquals(1, run.status());
        assertEquals("", run.out());
        assertLinesMatch(List.of(
                "open.bf:1:3: error: this [ is never closed",
                "bfork: error: cannot read none.bf: No such file or directory",
                "bfork: error: zip.bf is gzip-compressed data, not a program's text",
                "bfork: error: cannot format broken.bf: it has bytes that are no characters, .*",
                "bfork: error: in the #! line of script.bf: --dialect takes .*"),
                run.err().lines().filter(line -> !line.startsWith(" ")).toList());
        assertEquals(INDENTED, read("a.bf"));
        for (Map.Entry<String, String> file : kept.entrySet()) {
            assertEquals(file.getValue(), read(file.getKey()));
            assertEquals(FileTime.fromMillis(0), Files.getLastModifiedTime(folder.resolve(file.getKey())));
        }
    }

    @Test
    void aFileKeepsItsCharacterSet() throws IOException {
        Map<String, String> expected = new LinkedHashMap<>();
        for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            write(name, bytes("\uFEFF+[\r\n- 嬫\r\n]", name));
            expected.put(name, bytes("\uFEFF+[\r\n    - 嬫\r\n]\r\n", name));
        }
        write("unmarked", bytes(FLAT, "UTF-16LE"));
        expected.put("unmarked", bytes(INDENTED, "UTF-16LE"));
        // Bytes that windows-1252 lacks, and two that are white space in Latin-1.
        write("code-page", "+[\n\201\215\351 \205\240\n]");
        expected.put("code-page", "+[\n    \201\215\351 \205\240\n]\n");
        String[] files = expected.keySet().toArray(new String[0]);
        assertEquals(new Bfork.Finished(0, String.join("", expected.values()), ""), fmt(files).run());
        List<String> words = new ArrayList<>(expected.keySet());
        words.add("--write");
        assertEquals(0, fmt(words.toArray(new String[0])).run().status());
        for (String file : files) {
            assertEquals(expected.get(file), read(file), file);
        }
    }

    @Test
    void aSecondByteThatLooksLikeABracketStaysInItsCharacter() throws IOException {
        String adds = "+".repeat(61);
        write("a.bf", bytes("+ ー" + adds + ">" + adds + "ゾ\n", "Shift_JIS"));
        Bfork.Finished run = fmt("a.bf").run();
        assertEquals(bytes("+ ー\n    " + adds + "\n    >" + adds + "ゾ\n", "Shift_JIS"), run.out());
        assertTrue(run.err().contains("--encoding"), run.err());
        assertEquals(new Bfork.Finished(0, "+" + adds + ">" + adds, ""),
                fmt("--minify", "--encoding", "Shift_JIS", "a.bf").run());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {
        "--minify | read ,[.,]~!a  [~~ | ,[.,]!a  [~~",
        "-q | ,[.[-],]!a  [ | ,[~    .[-],~]!a  [",
        "-q | ,[~.,~]~~!a | ,[~    .,~]~!a",
        "--minify | \" # x!+\" | \" #!+\"",
        "--minify | #!bfork~words!a | #!bfork~!a"})
    @Tag("slow")
    void inlineInputStaysAsItIs(String option, String text, String expected) {
        Bfork.Finished done = new Bfork.Finished(0, expected.replace('~', '\n'), "");
        assertEquals(done, fmt("--inline-input", "--dump", option, "-").run(text.replace('~', '\n')));
        assertEquals(done, fmt("--inline-input", "--dump", option, "-").run(done.out()));
    }

    @Test
    void theOptionsOfAShebangLineCountUnlessOverridden() {
        String line = "#!/usr/bin/env -S bfork --timeout 1s -d brainfuck --dump --inline-input -qf\n";
        String script = line + "Your , # .!in put\n";
        assertEquals(new Bfork.Finished(0, line + ",#.!in put\n", ""), fmt("--minify", "-").run(script));
        assertEquals(line + "Y,#.!in put\n", fmt("--minify", "-d", "brainfork", "-").run(script).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"--minify|no program", "--write --check a.bf|one of them",
        "--write a.bf -|standard input"})
    @Tag("slow")
    void wrongUsageChangesNothing(String arguments, String cause) throws IOException {
        write("a.bf", FLAT);
        Bfork.Finished run = fmt(arguments.split(" ")).run();
        assertEquals(2, run.status());
        assertTrue(run.err().contains(cause), run.err());
        assertEquals(FLAT, read("a.bf"));
    }

    private Bfork fmt(String... arguments) {
        List<String> words = new ArrayList<>(List.of("fmt"));
        words.addAll(List.of(arguments));
        return Bfork.with(words.toArray(new String[0])).in(folder);
    }

    private static String bytes(String text, String charset) {
        return new String(text.getBytes(Charset.forName(charset)), ISO_8859_1);
    }

    private Path write(String name, String bytes) throws IOException {
        return Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name), ISO_8859_1);
    }
}
