package org.bfork.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.Bfork.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formats in each tool. Input and output have a character for each byte. */
class FormatsTest {
    private static final String ADD = ",>,[-<+>]<.";

    @TempDir
    private Path folder;

    @Test
    void theLastOptionForADirectionCounts() {
        assertEquals("A", Bfork.with("--io", "decimal", "--output-format", "bytes", "-s", ADD).run("60 5").out());
        assertEquals("65\n", Bfork.with("--output-format", "bytes", "--io", "decimal", "-s", ADD).run("60 5").out());
    }

    @Test
    void aBadWordIsQuotedAtItsCommandAfterTheOutput() {
        assertEquals(new Finished(1, "1\n", """
                <string>:1:3: error: the input "300" does not fit a cell of 8 bits, which takes -128 to 255
                 1 | ,.,.
                   |   ^
                  hint: --cell-bits 16 makes cells wider
                """), Bfork.with("--io", "decimal", "-s", ",.,.").run("1 300"));
    }

    @Test
    void aNumberTypedAtATerminalIsReadAtItsEnter() {
        try (Session session = Bfork.with("--io", "decimal", "-s", ",+.,+.").atTerminal().start()) {
            session.type("41\n").awaitOutput("42").type("-2\n").awaitOutput("255");

            assertEquals(0, session.finish().status());
        }
    }

    @Test
    void windowsTextGetsANoteOnlyForWhatReachesTheProgram() {
        String text = "\u00ef\u00bb\u00bf7\r\n";

        assertEquals(new Finished(0, "7\n", ""), Bfork.with("--io", "decimal", "-s", ",.").run(text));
        assertEquals(new Finished(0, "7", ""), Bfork.with("--io", "utf8", "-s", ",.").run(text.replace("\r", "")));
        assertTrue(Bfork.with("--io", "utf8", "-s", ",.").run(text).err().contains("CR LF"));
        assertEquals(new Finished(0, "7\n", ""), Bfork.with("--io", "utf8", "--crlf", "-s", ",.,.").run(text));
    }

    @Test
    void theDebuggerReadsANumberAgainAfterGoingBack() {
        String out = Bfork.with("debug", "--io", "decimal", "--cell-bits", "16", "--input-text", "300 4", "-s", ADD)
                .run("step 3\nback 3\nuntil output\n").out();

        assertTrue(out.contains("304\nThread 1 (1) has written 304\n"), out);
    }

    @Test
    void theReplReadsOnAfterABadWord() throws IOException {
        Files.writeString(folder.resolve("in"), "\ufeff1 x2 3");
        Finished finished = Bfork.with("repl", "--io", "decimal", "-i", "in").in(folder).run(",.\n,.\n,++.\n");

        assertTrue(finished.err().contains("\"x2\" is not a whole number"), finished.err());
        assertEquals(List.of("1", "5"), finished.out().lines().filter(line -> line.matches("\\d+")).toList());
    }

    @Test
    void theProfilerRunsOnNumbers() {
        assertEquals("7\n", Bfork.with("profile", "--io", "decimal", "-s", ADD).in(folder).run("3 4").out());
    }

    @Test
    void theDebuggerAsksAgainForAMistypedNumber() {
        String out = Bfork.with("debug", "--io", "decimal", "-s", ADD).run("c\n3\n4x 9\nc\n4\nround 0\nc\n").out();

        assertEquals(1, out.lines().filter(line -> line.contains("error:")).count(), out);
        assertEquals(List.of("7", "7"), out.lines().filter(line -> line.matches("\\d+")).toList());
    }

    @Test
    void theDebuggerRejectsAGivenWordEachTime() {
        String out = Bfork.with("debug", "--io", "decimal", "--input-text", "3 4x 9", "-s", ADD).run("c\nc\n").out();

        assertEquals(2, out.lines().filter(line -> line.contains("\"4x\" is not a whole number")).count(), out);
    }

    @Test
    void aFormatAfterTheWrongOptionGetsAHint() {
        String input = Bfork.with("--input", "decimal", "-s", ADD).in(folder).run().err();
        String output = Bfork.with("--output", "decimal", "-s", ADD).in(folder).run().err();

        assertTrue(input.contains("hint: did you mean --input-format decimal?"), input);
        assertTrue(output.contains("hint: did you mean --output-format?"), output);
    }
}
