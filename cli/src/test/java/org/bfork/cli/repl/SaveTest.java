package org.bfork.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SaveTest {
    private static final String LETTER_A = "++++++++[>++++++++<-]>+";

    @TempDir
    private Path folder;

    @Test
    void writesWhatStandsAsAProgram() throws IOException {
        Files.writeString(folder.resolve("next.bf"), "#!/usr/bin/env -S bfork -q\n+.");
        Bfork.Finished repl = repl("show it .\n---\n:undo\n]\n:load next.bf\n[-\n]\n:save a b.bf\n", "-s", LETTER_A);
        assertTrue(repl.out().endsWith("Saved a b.bf\n"), repl.out());
        assertEquals(LETTER_A + "\nshow it .\n\n+.\n[-\n]\n", read("a b.bf"));
        assertEquals(new Bfork.Finished(0, "AB", ""), Bfork.with("a b.bf").in(folder).run());
    }

    @Test
    void startsAtTheLastResetThatStands() throws IOException {
        repl("+-\n:reset\n>\n:s 'after it'\n:undo\n:undo\n:save \"before it\"\n");
        assertEquals(">\n", read("after it"));
        assertEquals("+-\n", read("before it"));
    }

    @Test
    void replacesAFileOnlyWhenToldTo() throws IOException {
        Files.writeString(folder.resolve("kept.bf"), "mine");
        Files.writeString(folder.resolve("replaced.bf"), "mine");
        Bfork.Finished repl =
                repl(":save! kept.bf\n+\n:save kept.bf\n:s! kept.bf\n:save! replaced.bf\n:save! new.bf\n");
        assertLinesMatch(List.of("bfork: error: nothing to save: no code has run on this tape",
                "bfork: error: kept.bf exists, so nothing was saved",
                "  hint: give another name, or replace it with :save! FILE", ".* unknown command :s!; .*"),
                repl.err().lines().toList());
        assertEquals(List.of("mine", "+\n", "+\n"), List.of(read("kept.bf"), read("replaced.bf"), read("new.bf")));
    }

    @Test
    void aBadNameWritesNothingAndLosesNothing() throws IOException {
        Bfork.Finished repl = repl("+\n:save\n:save!\n:save no/a.bf\n:save! .\n:save new/\n:save ''\n:save a\0b\n"
                + ":save! /dev/null\n:save a.bf\n");
        assertLinesMatch(List.of(".* usage: :save FILE", ".* usage: :save! FILE",
                ".* cannot write no/a.bf: No such file or directory", ".* cannot write .: Is a directory",
                ".* cannot write new/: Is a directory", ".* cannot write : .*", ".* cannot write a\\\\x00b: .*",
                ".* cannot write /dev/null: .*"), repl.err().lines().toList());
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(folder.resolve("a.bf")), files.toList());
        }
        assertEquals("+\n", read("a.bf"));
    }

    @Test
    void keepsAnEntryThatStoppedEarlyOnlyIfItLeftATraceAndPointsAtIt() throws IOException {
        Bfork.Finished repl = repl("<\n+\n+[]\n:save a.bf\n", "--tape-edge", "error", "--max-steps", "9");
        assertEquals("+\n+[]\n", read("a.bf"));
        assertEquals(List.of("a.bf:2:1: warning: the entry that starts here stopped early, but is saved whole"),
                about("a.bf", repl));
    }

    @Test
    void saysWhereChildrenWouldGoOn() {
        Bfork.Finished repl = repl("+\nY\nwords\n:save a.bf\n+\n:save b.bf\n");
        assertLinesMatch(List.of("a.bf:2:1: note: .* --schedule lockstep .*"), about("a.bf", repl));
        assertLinesMatch(List.of("b.bf:2:1: warning: .* its children run the later lines too"), about("b.bf", repl));
        assertEquals("", repl("Y\n:save c.bf\n", "--quiet").err());
    }

    @Test
    void leavesUnfinishedLinesOpenAndOut() throws IOException {
        Bfork.Finished repl = repl("+\n[-\n:save a.bf\n]\n:save b.bf\n");
        assertTrue(repl.out().contains("Saved a.bf, without the unfinished lines\n"), repl.out());
        assertEquals(List.of("+\n", "+\n[-\n]\n"), List.of(read("a.bf"), read("b.bf")));
    }

    @Test
    void lenientBracketsStayInTheirEntries() throws IOException {
        repl("+]+\n+\n:save a.bf\n", "--lenient-brackets", "-s", "+[-");
        assertEquals("+[-]\n+\n+\n", read("a.bf"));
    }

    @Test
    void commentsStayCommentsUnderTheSameOptions() {
        repl("#!" + LETTER_A + ".\n:save a.bf\n", "--encoding", "UTF-16LE");
        assertEquals("A", Bfork.with("--encoding", "UTF-16LE", "a.bf").in(folder).run().out());
        repl("again! ,.\n:save b.bf\n", "--inline-input", "-s", ",.!hi");
        assertEquals("hi", Bfork.with("--inline-input", "b.bf").in(folder).run().out());
    }

    @Test
    void savesNoPartOfMoreCodeThanItCanKeep() throws IOException {
        Files.writeString(folder.resolve("long.bf"), " ".repeat(33 << 20));
        Bfork.Finished repl = repl("+\n:load long.bf\n>\n:save a.bf\n:undo\n:undo\n:save a.bf\n");
        assertLinesMatch(List.of(".* cannot save: more code .*"), repl.err().lines().toList());
        assertEquals("+\n", read("a.bf"));
    }

    @Test
    void aTildeIsTheHomeFolderUnlessAFolderHasThatName() throws IOException {
        Bfork repl = Bfork.with("repl").in(folder)
                .withEnvironment("HOME", Files.createDirectory(folder.resolve("home")).toString());
        repl.run("+\n:save ~/x.bf\n:load ~/x.bf\n:save twice.bf\n");
        Files.createDirectory(folder.resolve("~"));
        repl.run(">\n:save ~/x.bf\n");
        assertEquals(List.of("+\n", "+\n+\n", ">\n"), List.of(read("home/x.bf"), read("twice.bf"), read("~/x.bf")));
    }

    @Test
    void aDirectiveWithoutItsColonRunsAsCodeWithANote() {
        Bfork.Finished repl = repl("undo\nsave x.bf\nload the counter\n[-\nreset\n]\n", "-s", LETTER_A);
        assertLinesMatch(List.of(".*note: .* mean :undo.", ".*note: .* mean :save FILE."), repl.err().lines().toList());
        assertTrue(repl.out().contains("\nA\n"), repl.out());
        assertEquals("", repl("undo\n", "-q").err());
    }

    private Bfork.Finished repl(String input, String... options) {
        return Bfork.with(Stream.concat(Stream.of("repl"), Stream.of(options)).toArray(String[]::new))
                .in(folder).run(input);
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    private static List<String> about(String file, Bfork.Finished repl) {
        return repl.err().lines().filter(line -> line.startsWith(file)).toList();
    }
}
