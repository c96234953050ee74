package org.bfork.cli.debug.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.messages.Message;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which option buttons each message gets, and that the server takes each of them. */
class RemarkTest {
    @TempDir
    private static Path folder;
    private static Served served;

    @BeforeAll
    static void start() {
        served = new Served(folder, "--max-steps", "9000");
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    @Test
    void wordsMakeNoButton() {
        assertEquals(List.of(), Remark.of(Message.error("cannot read --legacy.bf").withHint("not --crlf")).options());
    }

    @Test
    void remediesKeepTheirOrderWhateverTheWords() {
        Message message = Message.note("hm", "--legacy").withHint("this", "--eof 0", "--crlf").withHint("that");
        assertEquals(List.of("--legacy", "--eof 0", "--crlf"), Remark.of(message).options());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [       |                       | --lenient-brackets
            ]       |                       | --lenient-brackets
            Your    |                       | -d brainfuck, --legacy
            +[+]    |                       | --byte-rollover, -d brainfuck
            <       | --tape-edge error     | --tape-edge grow
            -       | --cell-overflow error | --cell-overflow wrap
            +[]     |                       | ''
            """)
    void findings(String program, @Nullable String rule, String options) throws IOException {
        assertButtons(options, load(program, rule).findings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -       | --cell-overflow error | --cell-overflow wrap, --cell-overflow saturate
            <       | --tape-edge error     | --tape-edge grow
            +[]     |                       | ''
            """)
    void failures(String program, @Nullable String rule, String options) throws IOException {
        load(program, rule);
        assertButtons(options, served.move("resume").status().remarks());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -       | -d brainfuck, --byte-rollover
            Y--     | --byte-rollover
            <       | -d brainfuck, --pointer-rollover, --tape-edge grow
            Y<<     | --pointer-rollover, --tape-edge grow
            Your    | -d brainfuck, --legacy
            Y  Your | --legacy
            +[,]    | --eof 0, --eof -1
            """)
    void notes(String program, String options) throws IOException {
        load(program, null);
        served.call("endInput");
        assertButtons(options, served.move("resume").notes());
    }

    @Test
    void theNoteOnWindowsText() throws IOException {
        load(",,,", null);
        served.call("give", "text", "a\r\n");
        assertButtons("--crlf", served.move("resume").notes());
    }

    private static Snapshot load(String program, @Nullable String rule) throws IOException {
        Snapshot example = served.call("example", "name", "cat");
        if (rule != null) {
            served.call("setRule", "option", rule);
        }
        return served.edit(0, example.text().length(), program);
    }

    private static void assertButtons(String expected, List<Remark> remarks) throws IOException {
        List<String> options = remarks.getFirst().options();
        assertEquals(expected, String.join(", ", options), remarks.toString());
        for (String option : options) {
            assertNull(served.call("setRule", "option", option).refusal(), option);
        }
    }
}
