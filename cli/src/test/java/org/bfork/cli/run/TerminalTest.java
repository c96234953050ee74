package org.bfork.cli.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plain run on a real pseudo-terminal. */
@EnabledOnOs(OS.LINUX)
class TerminalTest {
    /** Prompts with ?, and answers a key with the next letter. It fails on a second key that is below z. */
    private static final String GAME = "+++++++[>+++++++++<-]>.,+.," + "-".repeat('z');

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"122, 0", "121, 1", "3, 130"})
    @Tag("slow")
    void rawInputHandsOverKeysAndRestoresTheTerminal(int lastKey, int status) {
        String script = "trap : INT; stty -g; bfork --raw-input --cell-overflow error -s '" + GAME
                + "'; printf '\\n%s\\n' $?; stty -g";
        try (Session session = Bfork.inShell(script).atTerminal().start()) {
            session.awaitOutput("?").type("a").awaitOutput("b").type(Character.toString(lastKey));
            List<String> lines = session.finish().out().lines().toList();
            assertTrue(lines.get(1).startsWith("?b"), lines.toString());
            assertEquals(List.of(Integer.toString(status), lines.getFirst()),
                    lines.subList(lines.size() - 2, lines.size()));
        }
    }

    @Test
    void messagesHaveColourOnlyAtATerminalThatWantsIt() {
        List<String> parts = List.of(Bfork.inShell(
                "bfork -s ] >/dev/null; echo =; bfork -s ] 2>&1 | cat; export NO_COLOR=1; bfork -s ]")
                .atTerminal().run().out().split("=\r\n"));
        assertTrue(parts.get(0).contains("\033[1;31merror:"), parts.get(0));
        assertEquals(2, parts.get(1).lines().filter(line -> line.startsWith("<string>:1:1: error:")).count());
        assertFalse(parts.get(1).contains("\033"), parts.get(1));
    }

    @Test
    void messagesStartOnALineOfTheirOwn() {
        List<String> lines = Bfork.inShell("NO_COLOR=1; export NO_COLOR; "
                + "bfork --dump --count-steps -m 2 -s '++++++++[>++++++++<-]>+.>.#.'").atTerminal().run().out().lines()
                .toList();
        assertLinesMatch(List.of("A", "<string>:1:25: note: .*", "A", "<string>:1:27: thread 1.*", "A", "steps: .*"),
                lines);
    }

    @Test
    void rawInputOutlastsAStop() throws IOException {
        Path pid = folder.resolve("pid");
        // As a shell does between Ctrl-Z and fg, the background job puts the old settings back.
        String script = "old=$(stty -g); (while [ ! -s " + pid + " ]; do :; done; stty $old </dev/tty; "
                + "kill -CONT $(cat " + pid + "); while [ $(stty -g </dev/tty) = $old ]; do :; done; echo raw) & "
                + "bfork --raw-input -s '+++++++[>+++++++++<-]>.,+.'";
        try (Session session = Bfork.inShell(script).atTerminal().start()) {
            session.awaitOutput("?");
            Files.writeString(pid, Long.toString(session.process().descendants()
                    .filter(process -> process.info().command().orElse("").matches(".*/(java|bfork)"))
                    .findAny().orElseThrow().pid()));
            session.awaitOutput("raw").type("a").awaitOutput("b");
            assertEquals("?raw\r\nb", session.finish().out());
        }
    }
}
