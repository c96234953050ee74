package org.bfork.cli.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bfork.cli.Bfork;
import org.bfork.cli.Bfork.Finished;
import org.bfork.cli.messages.BinaryFormat;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each tool says about a source that is no text. */
class BinarySourceTest {
    private static final String GZIP = "\37\213\10";
    private static final String ADVICE = "unpack it first: gzip -dc FILE > program.bf\n";
    private static final String ERROR =
            "bfork: error: bad.gz is gzip-compressed data, not a program's text\n  hint: " + ADVICE;
    private static final String NOTE =
            "bfork: note: good.gz is gzip-compressed data, but is read as a program's text; " + ADVICE;

    @TempDir
    private static Path folder;

    @BeforeAll
    static void write() throws IOException {
        Files.writeString(folder.resolve("bad.gz"), GZIP + "+.[[", ISO_8859_1);
        Files.writeString(folder.resolve("good.gz"), GZIP + "+" + " ".repeat(BinaryFormat.HEAD_BYTES) + "+.",
                ISO_8859_1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "check", "debug", "profile"})
    void oneThatDoesNotParseIsNamed(String tool) {
        assertEquals(new Finished(1, "", ERROR), Bfork.with(tool, "-q", "bad.gz").in(folder).run());
    }

    @Test
    void theReplGoesOn() {
        Finished repl = Bfork.with("repl", "bad.gz").in(folder).run(":load bad.gz\n:load good.gz\n");
        assertEquals(new Finished(0, repl.out(), ERROR + ERROR + NOTE), repl);
        assertTrue(repl.out().contains("value [2]"), repl.out());
    }

    @Test
    void standardInputIsLookedAtToo() {
        assertEquals(new Finished(1, "", ERROR.replace("bad.gz", "<stdin>")), Bfork.with("-").run(GZIP + "]"));
    }

    @Test
    void oneThatParsesRunsWithANote() {
        assertEquals(new Finished(0, "\2", NOTE), Bfork.with("good.gz").in(folder).run());
        assertEquals(new Finished(0, "\1", ""), Bfork.with("-q", "--lenient-brackets", "-").run(GZIP + "+.]"));
    }

    @Test
    void inlineInputMayBeBinary() {
        assertEquals(new Finished(0, "\1", ""),
                Bfork.with("--inline-input", "-").run(",.!" + "\1\2\3\4\5\6\7\10".repeat(99)));
    }
}
