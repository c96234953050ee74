package org.bfork.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WholeFileTest {
    private static final int STRANGER = 54_321;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", "new", "new and longer"})
    void changesNothingButTheText(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old text");
        Path hardLink = Files.createLink(folder.resolve("hard"), file);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        if (isRoot()) {
            Files.setAttribute(file, "unix:uid", STRANGER);
            Files.setAttribute(file, "unix:gid", STRANGER);
        }
        Map<String, Object> before = Files.readAttributes(file, "unix:ino,uid,gid,mode,nlink");
        save(file, text);
        assertEquals(text, Files.readString(hardLink));
        assertEquals(before, Files.readAttributes(file, "unix:ino,uid,gid,mode,nlink"));
        assertEquals(List.of("file", "hard"), names());
    }

    @Test
    void writesThroughAChainOfLinksToAFileThatIsMissingOrNot() throws IOException {
        Path inner = Files.createSymbolicLink(folder.resolve("inner"), Path.of("file"));
        Path outer = Files.createSymbolicLink(folder.resolve("outer"), Path.of("inner"));
        for (String text : List.of("first", "second")) {
            save(outer, text);
            assertEquals(text, Files.readString(folder.resolve("file")));
            assertTrue(Files.isSymbolicLink(outer) && Files.isSymbolicLink(inner));
        }
    }

    @Test
    void refusesALinkToItself() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("link"));
        assertThrows(IOException.class, () -> WholeFile.requireWritable(link));
        assertThrows(IOException.class, () -> WholeFile.replace(link, new byte[1]));
    }

    @Test
    @Tag("slow")
    void needsAWritableFileAndNoWritableFolder() throws IOException {
        Path page = Files.writeString(folder.resolve("page"), "old");
        Path locked = Files.writeString(folder.resolve("locked"), "old");
        Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r--r--r--"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
        assertEquals(new Bfork.Finished(0, "", ""), profileWithoutPrivileges("page"));
        assertTrue(Files.readString(page).endsWith("</html>\n"));
        for (String name : List.of("locked", "new")) {
            assertEquals("bfork: error: cannot write the report " + name + ": Permission denied\n",
                    profileWithoutPrivileges(name).err());
        }
    }

    @Test
    @Tag("slow")
    void keepsTheOldTextIfTheNewDoesNotFit() throws IOException {
        Path page = Files.writeString(folder.resolve("page"), "old");
        Bfork.Finished run = Bfork.inShell("ulimit -f 4; bfork profile -s + -o page").in(folder).run();
        assertEquals("bfork: error: cannot write the report page: File too large\n", run.err());
        assertEquals("old", Files.readString(page));
        assertEquals(List.of("page"), names());
    }

    /** Without its capabilities, root is bound by permissions as any owner is. */
    private Bfork.Finished profileWithoutPrivileges(String name) throws IOException {
        Bfork profile = Bfork.with("profile", "-q", "-s", "+", "-o", name).in(folder);
        return (isRoot() ? profile.under("setpriv", "--bounding-set=-all", "--inh-caps=-all") : profile).run();
    }

    private boolean isRoot() throws IOException {
        return Files.getAttribute(folder, "unix:uid").equals(0);
    }

    private static void save(Path path, String text) throws IOException {
        WholeFile.requireWritable(path);
        WholeFile.replace(path, text.getBytes(UTF_8));
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
