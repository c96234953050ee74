package org.bfork.cli.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.messages.ExitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReportFileTest {
    @TempDir
    private Path folder;

    @Test
    void writesThroughALinkAndKeepsThePermissions() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("page"));
        prepare(link.toString()).write("first");
        Files.setPosixFilePermissions(link, PosixFilePermissions.fromString("rw-------"));
        prepare(link.toString()).write("second");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("second", Files.readString(folder.resolve("page")));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(link)));
    }

    @Test
    void refusesAFolderStandardOutputAndAnotherProgram() throws IOException {
        Path program = Files.writeString(folder.resolve("other.bf"), "+");
        assertEquals(1, assertThrows(ExitException.class, () -> prepare(folder.toString())).status());
        assertEquals(2, assertThrows(ExitException.class, () -> prepare("-")).status());
        assertEquals(2, assertThrows(ExitException.class, () -> prepare(program.toString())).status());
        Path link = Files.createSymbolicLink(folder.resolve("page.html"), program);
        assertEquals(2, assertThrows(ExitException.class, () -> prepare(link.toString())).status());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void leavesAFileAloneThatIsOpenOnlyForReading() throws IOException {
        Files.writeString(folder.resolve("kept"), "kept");

        assertEquals(1, Bfork.with("profile", "-o", "/dev/fd/7", "-s", "+").redirected("7<kept").in(folder).run()
                .status());
        assertEquals("kept", Files.readString(folder.resolve("kept")));
    }

    private static ReportFile prepare(String name) {
        return ReportFile.prepare(name, List.of());
    }
}
