package org.bfork.cli.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProfileToolTest {
    private static final String WRITE_A = "++++++++[>++++++++<-]>+.";

    @TempDir
    private Path folder;

    @Test
    void runsTheProgramAndWritesOnlyThePage() throws IOException {
        Files.writeString(folder.resolve("twice.bf"), ",.Y");
        assertEquals(new Bfork.Finished(0, "x", "bfork: note: wrote report.html\n"),
                Bfork.with("profile", "twice.bf", "-o", "report.html").in(folder).run("x"));
        assertTrue(read("report.html").contains("<dd id=\"total\">3</dd>"));
        assertEquals(List.of("report.html", "twice.bf"), files());
    }

    @Test
    @Tag("slow")
    void writesThePageAfterALimit() throws IOException {
        Bfork.Finished finished = Bfork.with("profile", "--max-threads", "50", "-qs", "+[Y+]").in(folder).run();
        assertEquals(3, finished.status());
        assertTrue(finished.err().contains("--max-threads"), finished.err());
        assertTrue(read("bfork-profile.html").contains("more than 50 threads would be alive at once"));
    }

    @Test
    @Tag("slow")
    void showsProgressAtATerminalAndWritesThePageAfterCtrlC() throws IOException {
        try (Session session = Bfork.with("profile", "-s", WRITE_A + "[]").in(folder).atTerminal().start()) {
            session.awaitOutput("A").awaitOutput("profiling: ").awaitOutput("commands, 1 thread").type("\003");
            session.awaitOutput("\033[J").awaitOutput("wrote bfork-profile.html, for what had run");
            assertEquals(130, session.finish().status());
        }
        assertTrue(read("bfork-profile.html").contains("the run was interrupted"));
    }

    @Test
    @Tag("slow")
    void leavesAnEarlierPageAloneUntilTheRunEnds() throws IOException {
        Files.writeString(folder.resolve("r.html"), "earlier");
        try (Session session = Bfork.with("profile", "-s", WRITE_A + ",", "-o", "r.html").in(folder).start()) {
            session.awaitOutput("A");
            assertEquals("earlier", read("r.html"));
            assertEquals(List.of("r.html"), files());
            session.process().toHandle().destroy();
            assertEquals(143, session.finish().status());
        }
        assertTrue(read("r.html").endsWith("</html>\n"));
    }

    @Test
    void keepsAnEarlierPageIfTheNewOneDoesNotFit() throws IOException {
        Files.writeString(folder.resolve("r.html"), "earlier");
        Bfork.Finished finished = Bfork.inShell("ulimit -f 4; bfork profile -s + -o r.html").in(folder).run();
        assertEquals(1, finished.status());
        assertTrue(finished.err().contains("cannot write the report r.html"), finished.err());
        assertEquals("earlier", read("r.html"));
        assertEquals(List.of("r.html"), files());
    }

    @Test
    void runsNothingIfThePageCannotBeWritten() {
        assertEquals(new Bfork.Finished(1, "",
                "bfork: error: cannot write the report no/r.html: No such file or directory\n"),
                Bfork.with("profile", "-s", WRITE_A, "-o", "no/r.html").in(folder).run());
    }

    @Test
    @Tag("slow")
    void neverReplacesTheSource() throws IOException {
        Files.writeString(folder.resolve("program"), WRITE_A);
        Files.createSymbolicLink(folder.resolve("link.html"), Path.of("program"));
        for (String command : List.of("program -o link.html", "- -o program < program", "-s , -i program -o program")) {
            Bfork.Finished finished = Bfork.inShell("bfork profile " + command).in(folder).run();
            assertEquals(2, finished.status(), command);
            assertTrue(finished.err().contains("which this run reads"), finished.err());
        }
        assertEquals(WRITE_A, read("program"));
    }

    @Test
    void writesNoPageForAProgramThatDoesNotParse() {
        Bfork.Finished finished = Bfork.with("profile", "-s", "+[").in(folder).run();
        assertEquals(1, finished.status());
        assertTrue(finished.err().startsWith("<string>:1:2: error"), finished.err());
        assertFalse(Files.exists(folder.resolve("bfork-profile.html")));
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
