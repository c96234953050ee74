package org.bfork.cli.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.Bfork.Finished;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What OUT may be. */
@EnabledOnOs(OS.LINUX)
class DestinationTest extends Workshop {
    @Test
    void anExecutableMayBeRunAsTheUmaskAllows() throws IOException {
        Files.writeString(folder.resolve("-my p"), "old");
        assertEquals(new Finished(0, "750\nmade\n", ""),
                shell("umask 027; bfork compile p.bf -o '-my p' && stat -c %a ./-* && cat ./-*").run());
        assertEquals(List.of("-my p", "p.bf"), names());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            umask 027; bfork compile p.bf -o p.c; stat -c %a p.c                         | 640
            ln -s p link; bfork compile p.bf -o link; test -h link && cat p              | made
            p=$(printf 'a\\377'); bfork compile p.bf -o "$p"; cat "$p"; rm "$p"          | made
            bfork compile p.bf -o /dev/stdout                                            | made
            printf 'and ' >p; bfork compile p.bf -o /dev/stdout >>p; cat p               | and made
            exec 3>p 4<p; rm p; bfork compile p.bf -o /dev/fd/3; cat <&4                 | made
            mkfifo p; cat p & bfork compile p.bf -o p; wait; test -p p                   | made
            """)
    @Tag("slow")
    void reachesItsPlace(String script, String shown) {
        assertEquals(new Finished(0, shown + "\n", ""), shell(script).run());
    }

    @Test
    @Tag("slow")
    void replacesAProgramThatIsRunning() throws IOException {
        try (Session running = shell("cp /bin/sh p && exec ./p -c 'echo up; read -r line; echo $line'").start()) {
            running.awaitOutput("up");
            assertEquals(DONE, compile("p.bf", "-o", "p").run());
            assertEquals(new Finished(0, "up\non\n", ""), running.type("on\n").finish());
        }
        assertEquals("made\n", Files.readString(folder.resolve("p")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"source -o source", "source -o ./source", "source -o soft", "soft -o source",
        "source -o hard", "- -o source <source", "source -o /dev/stdout >>source", "-s + -o p.bf"})
    @Tag("slow")
    void isNeverTheSource(String arguments) throws IOException {
        Finished run = shell("cp p.bf source; ln -s source soft; ln source hard; bfork compile " + arguments).run();
        assertEquals(2, run.status());
        assertTrue(run.err().startsWith("bfork: error: the output would replace "), run.err());
        for (String name : List.of("p.bf", "source", "soft", "hard")) {
            assertEquals("+.", Files.readString(folder.resolve(name)));
        }
    }

    @ParameterizedTest
    @CsvSource({"., Is a directory", "new/, Is a directory", "missing/p, No such file or directory",
        "p.bf/p, Not a directory", "loop, Too many levels", "/dev/fd/3, it is not open for writing"})
    @Tag("slow")
    void aBadOneIsFoundBeforeTheCompilerStarts(String output, String reason) throws IOException {
        compilerDoes("touch started");
        Finished run = shell("ln -s loop loop; bfork compile -s + -o " + output + " 3<p.bf").run();
        assertEquals(1, run.status());
        assertTrue(run.err().startsWith("bfork: error: cannot write " + output + ": " + reason), run.err());
        assertEquals(List.of("loop", "p.bf"), names());
    }

    @Test
    @Tag("slow")
    void soIsAFolderThatCannotBeWritten() throws IOException {
        compilerDoes("exit 1");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
        Bfork compile = compile("p.bf", "-o", "p");
        boolean isRoot = Files.getAttribute(folder, "unix:uid").equals(0);
        assertEquals(new Finished(1, "", "bfork: error: cannot write p: Permission denied\n"),
                (isRoot ? compile.under("setpriv", "--bounding-set=-all", "--inh-caps=-all") : compile).run());
    }

    @ParameterizedTest
    @CsvSource({"p.c, cannot write p.c: File too large", "p, cannot write temporary files"})
    @Tag("slow")
    void theOldOneStaysIfTheNewDoesNotFit(String output, String words) throws IOException {
        Files.writeString(folder.resolve(output), "old");
        Finished run = shell("ulimit -f 4; bfork compile p.bf -o " + output).run();
        assertEquals(1, run.status());
        assertTrue(run.err().contains(words), run.err());
        assertEquals("old", Files.readString(folder.resolve(output)));
        assertEquals(2, names().size());
    }

    @Test
    @Tag("slow")
    void aReaderThatLeavesIsNoNews() throws IOException {
        compilerDoes("head -c 1000000 /dev/zero >\"$out\"");
        assertEquals(new Finished(0, "\0", "141\n"),
                shell("{ bfork compile p.bf -o /dev/stdout; echo $? >&2; } | head -c 1").run());
    }

    @Test
    @Tag("slow")
    void aSignalEndsAWriteToAReaderThatHasStalled() throws IOException {
        compilerDoes("head -c 1000000 /dev/zero >\"$out\"");
        assertEquals(DONE, shell("mkfifo p").run());
        try (Session reader = shell("exec 3<p; head -c 1 <&3; read -r _").start();
                Session session = compile("p.bf", "-o", "p").start()) {
            reader.awaitOutput("\0");
            session.process().toHandle().destroy();
            assertEquals(new Finished(143, "", ""), session.finish());
        }
        assertEquals(List.of("p", "p.bf"), names());
    }

    @Test
    @Tag("slow")
    void aTerminalGetsNoBinaryFile() {
        Finished run = compile("p.bf", "-o", "/dev/stdout").atTerminal().run();
        assertEquals(2, run.status());
        assertTrue(run.out().contains("is a terminal"), run.out());
    }
}
