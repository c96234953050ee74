package org.bfork.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplToolTest {
    private static final String PROMPT = "bfork> ";
    private static final String CTRL_C = "\003";

    @TempDir
    private Path folder;

    @Test
    void keepsTheTapeFromLineToLine() throws IOException {
        Files.writeString(folder.resolve("a b.bf"), "+.");
        Bfork.Finished repl = Bfork.with("repl", "-m", "3", "-s", "++++++++").in(folder)
                .run("[>++++\n\n++++<-]>\n:load a b.bf\nY[<.>-]\n:reset\n:quit\n+\n");
        assertEquals(new Bfork.Finished(0, """
                 cell  0  1  2
                value [8] 0  0
                 cell  0   1  2
                value  0 [64] 0
                 char      @
                A
                 cell  0   1  2
                value  0 [65] 0
                 char      A
                A
                2 threads ran. The first one's tape stays:
                 cell  0  1  2
                value  0 [0] 0
                 cell  0  1  2
                value [0] 0  0
                """, ""), repl);
    }

    @Test
    void aProgramTakesOnlyTheLinesThatItReads() {
        Bfork.Finished repl = Bfork.with("repl", "-m", "1").run(",\nAB\n,\n+\n");
        assertEquals(List.of("value [65]", "value [66]", "value [67]"), values(repl));
    }

    @Test
    void errorsAndLimitsKeepTheSession() {
        Bfork.Finished repl = Bfork.with("repl", "-m", "1", "--cell-overflow", "error", "--max-threads", "9")
                .run("+\n--\n][\n+[Y+]\n:load missing\n:lod\n+\n[\n");
        assertLinesMatch(List.of("<repl>:1:2: error: cell 0 would go below 0", "<repl>:1:1: error: this ] .*",
                "<repl>:1:3: note: .*", "<repl>:1:3: error: more than 9 threads .*", ".* cannot read missing: .*",
                ".* unknown command :lod; .*", "<repl>:1:1: error: this [ is never closed"),
                repl.err().lines().filter(line -> !line.startsWith(" ")).toList());
        assertEquals(List.of("value [1]", "value [0]", "value [0]", "value [1]"), values(repl));
        assertEquals(0, repl.status());
    }

    @Test
    @Tag("slow")
    void anEndlessTapeAndAnEndlessLoopReturnToThePrompt() {
        Bfork.Finished repl = Bfork.with("repl", "-d", "brainfuck", "--max-memory", "8K", "--timeout", "300ms")
                .run("+[>+]\n:reset\n+[]\n");
        assertLinesMatch(List.of("  hint: the tape has grown .*", "  hint: --max-memory sets this limit",
                "  hint: --timeout sets this limit"),
                repl.err().lines().filter(line -> line.contains("hint")).toList());
    }

    @Test
    void atATerminalCtrlCKeepsTheTape() throws IOException {
        Files.writeString(folder.resolve("twice.bf"), "++");
        try (Session repl = Bfork.with("repl").in(folder).atTerminal().start()) {
            repl.awaitOutput(PROMPT).type("+++[\r").awaitOutput("...> ").type("->++<]>\r").awaitOutput("[6]");
            repl.awaitOutput(PROMPT).type("+.[]\r").awaitOutput("\\x07").type(CTRL_C).awaitOutput("[7]");
            repl.awaitOutput(PROMPT).type("[-\r").awaitOutput("...> ").type(CTRL_C);
            repl.awaitOutput(PROMPT).type(":l\ttw\t\r").awaitOutput("[9]");
            repl.awaitOutput(PROMPT).type(":u\t\r").awaitOutput("[7]");
            repl.awaitOutput(PROMPT).type(":save! tw\t\r").awaitOutput("Saved twice.bf");
            repl.awaitOutput(PROMPT).type(":help\r").awaitOutput(":reset");
            repl.awaitOutput(PROMPT).type(":quit\r");
            assertEquals(0, repl.finish().status());
        }
    }

    private static List<String> values(Bfork.Finished repl) {
        return repl.out().lines().filter(line -> line.startsWith("value")).toList();
    }

    @Test
    void helpQuitAndExitNeedNoColonOutsideALoop() {
        assertEquals(Bfork.with("repl").run(":help\n+[-\n]\n:quit\n"),
                Bfork.with("repl").run("help\n+[-\nquit\n]\n exit\n+\n"));
    }
}
