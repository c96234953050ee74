package org.bfork.cli.compile;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.bfork.cli.Bfork.Finished;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** C compilers that are missing, fail, talk or take long. */
@EnabledOnOs(OS.LINUX)
class CompilerProcessTest extends Workshop {
    private static final String WORKS_FOR_EVER = "touch \"$out\" \"$TMPDIR/own\"; tail -f /dev/null; true";
    private static final String WIPE = "\r\033[K";

    @ParameterizedTest
    @CsvSource({"p, install gcc", "p.wasm, install clang lld wasi-libc"})
    @Tag("slow")
    void aMissingOneIsNamedWithWhatToInstall(String output, String advice) throws IOException {
        Finished run = compile("p.bf", "-o", output).withEnvironment("CC", "no-such-clang -g").run();
        assertEquals(1, run.status());
        assertTrue(run.err().startsWith(
                "bfork: error: cannot start the C compiler no-such-clang: No such file or directory\n"), run.err());
        assertTrue(run.err().contains(advice), run.err());
        assertEquals(List.of("p.bf"), names());
    }

    @Test
    void aFailureShowsItsMessagesAsTextAndKeepsTheOldOutput() throws IOException {
        Files.writeString(folder.resolve("p"), "old");
        compilerDoes(MAKES_FILE + "; printf 'a\\033[2J\\377\\n'; printf b >&2; exit 4");
        Finished run = compile("-q", "p.bf", "-o", "p").run();
        assertEquals(new Finished(1, "", run.err()), run);
        assertTrue(run.err().startsWith("a\\x1b[2J\\xff\nb\nbfork: error: the C compiler /bin/sh failed with status 4\n"
                + "  hint: an executable needs"), run.err());
        assertEquals("old", Files.readString(folder.resolve("p")));
        assertEquals(List.of("p", "p.bf"), names());
    }

    @ParameterizedTest
    @CsvSource({"true, made no file", "touch $out, made no file", "kill $$, failed with status 143",
        "yes error | head -n 100000; exit 1, the rest of the C compiler's messages is left out"})
    @Tag("slow")
    void otherWaysToFail(String script, String words) throws IOException {
        compilerDoes(script);
        Finished run = compile("p.bf", "-o", "p").run();
        assertEquals(1, run.status());
        assertTrue(run.err().contains(words) && run.err().length() < 20_000, run.err());
        assertEquals(List.of("p.bf"), names());
    }

    @Test
    @Tag("slow")
    void itHasTheUsersVariablesAndNoInputAndItsWarningsAreNotes() throws IOException {
        compilerDoes("cat; echo \"$LC_ALL\"; " + MAKES_FILE);
        assertEquals(new Finished(0, "", "POSIX\n"),
                compile("p.bf", "-o", "p").withEnvironment("BFORK_SAVED_LC_ALL", "=POSIX").run("input"));
        assertEquals(DONE, compile("-q", "p.bf", "-o", "p").run());
    }

    @Test
    @Tag("slow")
    void aBadFolderForTemporaryFilesIsNamed() {
        assertEquals(new Finished(1, "", """
                bfork: error: cannot write temporary files in missing: No such file or directory
                  hint: TMPDIR names the folder for them
                """), compile("p.bf", "-o", "p").withEnvironment("TMPDIR", "missing").run());
    }

    @ParameterizedTest
    @CsvSource({"INT, 130, :", "TERM, 143, :", "TERM, 143, trap '' TERM"})
    @Tag("slow")
    void aSignalEndsItAndItsChildren(String signal, int status, String setUp) throws IOException {
        compilerDoes(setUp + "; " + WORKS_FOR_EVER);
        try (Session session = compile("p.bf", "-o", "p").start()) {
            List<ProcessHandle> family = await().atMost(Duration.ofMinutes(1)).until(
                    () -> session.process().descendants().toList(),
                    all -> all.stream().anyMatch(one -> one.info().command().orElse("").endsWith("/tail")));
            assertEquals(DONE, shell("kill -s " + signal + " " + session.process().pid()).run());
            assertEquals(new Finished(status, "", ""), session.finish());
            // One that has ended has no command, even if nobody has collected it yet.
            await().until(() -> family.stream().allMatch(one -> one.info().command().isEmpty()));
        }
        assertEquals(List.of("p.bf"), names());
    }

    @Test
    @Tag("slow")
    void aTerminalShowsProgressUntilCtrlC() throws IOException {
        compilerDoes(WORKS_FOR_EVER);
        try (Session session = compile("p.bf", "-o", "p").atTerminal().start()) {
            Finished run = session.awaitOutput("/bin/sh is compiling").type("\003").finish();
            assertEquals(130, run.status());
            assertTrue(run.out().endsWith(WIPE), run.out());
            assertFalse(run.out().contains("error"), run.out());
        }
        assertEquals(List.of("p.bf"), names());
    }

    @Test
    @Tag("slow")
    void aPipeAndQuietShowNone() throws IOException {
        // The third build is there to tell the others that they have waited long enough to show progress.
        compilerDoes("exec 3<>gate; echo >>started; read -r _ <&3; " + MAKES_FILE);
        assertEquals(DONE, shell("mkfifo gate; : >started").run());
        try (Session piped = compile("p.bf", "-o", "p").start();
                Session quiet = compile("-q", "p.bf", "-o", "q").atTerminal().start()) {
            await().atMost(Duration.ofMinutes(1)).until(() -> Files.size(folder.resolve("started")) == 2);
            try (Session shown = compile("p.bf", "-o", "r").atTerminal().start()) {
                shown.awaitOutput("is compiling");
                await().until(() -> Files.size(folder.resolve("started")) == 3);
                Files.writeString(folder.resolve("gate"), "\n\n\n");
                assertEquals(DONE, piped.finish());
                assertEquals(DONE, quiet.finish());
                assertTrue(shown.finish().out().endsWith(WIPE));
            }
        }
    }
}
