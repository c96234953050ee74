package org.bfork.cli.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.util.List;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdviceTest {
    @ParameterizedTest
    @ValueSource(strings = {"parallel", "ordered", "lockstep"})
    @Tag("slow")
    void namesTheDialectOnlyBeforeTheFirstFork(String schedule) {
        List<String> notes = Bfork.with("--schedule", schedule, "-s", "-Y<<").run().err().lines().toList();
        assertLinesMatch(List.of("<string>:1:1: note: .*-d brainfuck.*--byte-rollover",
                "<string>:1:[34]: note: .* edge; to let it go on, .*"), notes);
    }

    @ParameterizedTest
    @CsvSource({"brainfuck, true", "sbfi, false", "brainfuck --eof unchanged, false"})
    @Tag("slow")
    void plainBrainfuckLeavesTheEndOfInputOpen(String dialect, boolean noted) {
        assertEquals(noted, Bfork.inShell("bfork --max-steps 9000 -s '+[,]' -d " + dialect).run().err()
                .contains("note: 1,000 reads"));
    }

    @Test
    void windowsTextIsNotedAtTheReadThatMeetsIt() {
        Bfork.Finished run = Bfork.with("-d", "bfi", "-s", "[,] ,[.,]").run("a\r\nb\r\n");
        assertEquals("a\r\nb\r\n", run.out());
        assertLinesMatch(List.of("<string>:1:5: note: .*CR LF.*--crlf"), run.err().lines().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-s +", "-q -s ,", "--crlf -s ,"})
    @Tag("slow")
    void windowsTextThatIsUnreadOrKnownIsNot(String arguments) {
        assertEquals(new Bfork.Finished(0, "", ""), Bfork.with(arguments.split(" ")).run("a\r\n"));
    }

    @Test
    void theReplGivesEachNoteOnce() {
        assertLinesMatch(List.of(".*saturated.*", ".*edge.*"),
                Bfork.with("repl").run("--\n-<\n<\n").err().lines().toList());
    }

    @ParameterizedTest
    @CsvSource({"--io decimal, --cell-bits 16", "--output-format utf8 --cell-bits 32, --cell-bits 64",
        "--io decimal --cell-bits 64, --byte-rollover", "--io bytes, --byte-rollover"})
    void saturationProposesWiderCellsForNumbersAndCharacters(String options, String lastAdvice) {
        String note = Bfork.with((options + " --eof -1 -s ,+").split(" ")).run().err();

        assertLinesMatch(List.of(".*-d brainfuck.*--byte-rollover.*"), note.lines().toList());
        assertEquals(lastAdvice, note.substring(note.lastIndexOf("--")).strip());
    }
}
