package org.bfork.cli.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.inspect.Listing;
import org.bfork.model.CellOverflow;
import org.bfork.model.Dialect;
import org.bfork.model.Source;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckToolTest {
    @TempDir
    private Path folder;

    @Test
    void listsTheFaultsOfEveryFileAndRunsNothing() throws IOException {
        Files.writeString(folder.resolve("a.bf"), "+.]\n[[-]");
        Files.writeString(folder.resolve("b.bf"), "#!/bin/bfork -l ]\n,[] Your turn, then");
        Bfork.Finished check = Bfork.with("check", "a.bf", "missing.bf", "b.bf").in(folder).run();
        assertEquals(1, check.status());
        assertEquals("", check.out());
        assertLinesMatch(List.of(
                "a.bf:1:3: error: this ] has no [ to match",
                "a.bf:2:1: error: this [ is never closed",
                "bfork: error: cannot read missing.bf: No such file or directory",
                "b.bf:2:2: warning: this loop can never end once entered",
                "b.bf:2:5: warning: this Y is part of a word, and will fork",
                "b.bf:2:14: warning: this ',' looks like punctuation, .*"),
                check.err().lines().filter(line -> !line.startsWith(" ")).toList());
    }

    @Test
    void warningsAloneSucceedAndFollowTheDialect() {
        Bfork.Finished check = Bfork.with("check", "-lb", "-s", "Your +[+] +[]").run();
        assertEquals(0, check.status());
        assertEquals(List.of("<string>:1:12: warning: this loop can never end once entered"),
                check.err().lines().filter(line -> !line.startsWith(" ")).toList());
    }

    @ParameterizedTest
    @CsvSource({"'', 0, 2", "--strict, 1, 2", "--strict --ignore off-tape, 1, 1",
        "--strict --ignore off-tape --ignore punctuation, 0, 0", "'--ignore off-tape,punctuation', 0, 0"})
    @Tag("slow")
    void strictFailsOnWarningsThatAreNotIgnored(String options, int status, int warnings) {
        Bfork.Finished check = Bfork.inShell("bfork check -d sbfi -s 'Go left. <.' " + options).run();
        assertEquals(status, check.status());
        assertEquals(warnings, check.err().lines().filter(line -> line.contains(": warning: ")).count());
    }

    @Test
    void notesOnForksChangeNoStatus() {
        Bfork.Finished check = Bfork.with("check", "--strict", "-s", ">>+++<<+++[->Y[-<]<]").run();
        assertEquals(0, check.status());
        assertLinesMatch(List.of("<string>:1:14: note: this fork overwrites a value: .*", "  hint: keep two cells .*",
                "  hint: --ignore overwritten-cell silences this kind of note",
                "<string>:1:14: note: the child of this fork goes on round .*", "  hint: it has a copy .*",
                "  hint: --ignore runaway-child silences this kind of note"), check.err().lines().toList());
    }

    @ParameterizedTest
    @CsvSource({"--ignore overwritten-cell, 1", "--ignore runaway-child, 1", "--ignore fork, 2", "-q, 0",
        "'--ignore overwritten-cell,runaway-child', 0"})
    @Tag("slow")
    void notesCanBeSilenced(String options, int notes) {
        String err = Bfork.inShell("bfork check -s '>>+++<<+++[->Y[-<]<]' " + options).run().err();
        assertEquals(notes, err.lines().filter(line -> line.contains(": note: ")).count(), err);
    }

    @Test
    void isQuietOnACommentedProgram() {
        assertEquals(new Bfork.Finished(0, "", ""),
                Bfork.with("check", "-").run("[ Your echo, in short. ]\n,[ while there is input\n.[-], ]\n"));
    }

    @Test
    void listsVeryManyErrorsBriefly() {
        List<String> lines = Bfork.with("check", "-").run("]".repeat(1_000)).err().lines().toList();
        assertEquals(1_000 + 3 * 100, lines.size());
        assertTrue(lines.getLast().startsWith("<stdin>:1:1000: error:"));
    }

    @Test
    void showsTheOptimisedFormOfEachSoundFile() throws IOException {
        Files.writeString(folder.resolve("a.bf"), ",[->++<]>.");
        Files.writeString(folder.resolve("b.bf"), "]");
        Bfork.Finished check = Bfork.with("check", "--show-ir", "-b", "a.bf", "b.bf").in(folder).run();
        Dialect wrapping = Dialect.BRAINFORK.withCellOverflow(CellOverflow.WRAP);
        assertEquals("a.bf:\n" + Listing.of(Source.of("a.bf", ",[->++<]>."), wrapping, false), check.out());
        assertEquals(1, check.status());
    }

    @Test
    void showsTheFormInFullAfterThePassThatIsNamed() {
        Bfork.Finished check = Bfork.with("check", "--show-ir-after", "scans", "--count-steps", "-s", ",[>]").run();
        Bfork.Finished misspelt = Bfork.with("check", "--show-ir-after", "scan", "-s", ",[>]").run();

        assertTrue(check.out().contains("move 1 until [0] = 0  # entry 1:2 at [0] needs [0]..[0]; exit 1:2 at [0] "
                + "owing 3 steps\n"), check.out());
        assertEquals(2, misspelt.status());
        assertTrue(misspelt.err().contains("did you mean scans?"), misspelt.err());
    }

    @Test
    void countingStepsAsksForTheForm() {
        assertTrue(Bfork.with("check", "--count-steps", "-b", "-s",
                ",[-]").run().out().contains("count 3 * [0] steps"));
    }

    @Test
    void dropsNoProgramUnseen() {
        assertEquals(2, Bfork.with("check", "-s", "]", "-s", "+").run().status());
    }
}
