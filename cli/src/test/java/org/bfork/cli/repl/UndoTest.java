package org.bfork.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoTest {
    private static final String NO_ROOM = "Nothing to undo: there was no room to keep the earlier tapes.";

    @TempDir
    private Path folder;

    @Test
    void goesBackThroughEveryKindOfChange() throws IOException {
        Files.writeString(folder.resolve("a.bf"), "+++");
        Bfork.Finished repl = Bfork.with("repl", "-m", "2", "-s", "+").in(folder)
                .run(">\n:load a.bf\n[-\n]\n:r\n" + ":undo\n".repeat(5) + ":u\n");
        assertEquals(List.of("Undid: :reset", "value  1 [0]", "Undid: [- ]", "value  1 [3]", "Undid: :load a.bf",
                "value  1 [0]", "Undid: >", "value [1] 0", "Undid: the program on the command line", "value [0] 0",
                "Nothing to undo."), fromFirstUndo(repl));
        assertEquals("", repl.err());
    }

    @Test
    void passesOverWhatChangedNothing() {
        Bfork.Finished repl = Bfork.with("repl", "-m", "2", "--tape-edge", "error")
                .run(":reset\n++\nwords\n+-\n><\n]\n<\n:load missing\n:help\n:undo\n:undo\n");
        assertEquals(List.of("Undid: ++", "value [0] 0", "Nothing to undo."), fromFirstUndo(repl));
    }

    @Test
    void mendsWhatAnErrorOrALimitLeft() {
        Bfork.Finished repl = Bfork.with("repl", "-m", "2", "--tape-edge", "error", "--max-steps", "50")
                .run("+\n[>+]\n[+]\n:undo\n:undo\n");
        assertEquals(List.of("Undid: [+]", "value  1 [1]", "Undid: [>+]", "value [1] 0"), fromFirstUndo(repl));
    }

    @Test
    void saysThatInputAndOutputStay() {
        Bfork.Finished repl = Bfork.with("repl", "-m", "1").run(",\nAB\n.\n:undo\n:undo\n,\nC\n");
        assertEquals(List.of("Undid: .", "Its output is not taken back.", "value [65]",
                "Undid: ,", "Its input is not put back.", "value [0]", "value [67]"), fromFirstUndo(repl));
    }

    @Test
    void dropsUnfinishedLinesFirst() {
        Bfork.Finished repl = Bfork.with("repl", "-m", "1").run("+\n[-\n:undo\n+\n");
        assertEquals(List.of("value [1]", "Dropped the unfinished lines.", "value [2]"), lines(repl));
    }

    @Test
    void namesAnEntryShortlyAndAsText() {
        Bfork.Finished repl = Bfork.with("repl").run("\033" + "+".repeat(50) + "\n:undo\n");
        assertEquals("Undid: \\x1b" + "+".repeat(39) + "...", fromFirstUndo(repl).getFirst());
    }

    @Test
    @Tag("slow")
    void forgetsTheOldestTapesWhenThereIsNoRoom() {
        List<String> lines = fromFirstUndo(Bfork.with("repl", "-d", "brainfuck", "--max-memory", "20M")
                .withEnvironment("JDK_JAVA_OPTIONS", "-Xmx1100m")
                .run("+[>+]\n+\n++\n+++\n++++\n" + ":undo\n".repeat(4)));
        assertEquals(List.of("Undid: ++++", "Undid: +++", "Undid: ++", NO_ROOM),
                lines.stream().filter(line -> !line.startsWith("value")).toList());
    }

    @Test
    @Tag("slow")
    void undoesWhatMadeAHugeTapeButNothingThatRanOnIt() {
        List<String> lines = fromFirstUndo(Bfork.with("repl", "-d", "brainfuck", "--max-memory", "70M")
                .run("+[>+]\nwords\n:undo\n+[>+]\n+\n:undo\n"));
        assertEquals(List.of("Undid: +[>+]", NO_ROOM),
                lines.stream().filter(line -> !line.startsWith("value")).toList());
    }

    private static List<String> fromFirstUndo(Bfork.Finished repl) {
        return lines(repl).stream().dropWhile(line -> !line.startsWith("Undid")).toList();
    }

    /** Of a tape, only the values. */
    private static List<String> lines(Bfork.Finished repl) {
        return repl.out().lines().filter(line -> !line.startsWith(" ")).toList();
    }
}
