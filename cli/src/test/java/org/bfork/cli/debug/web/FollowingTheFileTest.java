package org.bfork.cli.debug.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.bfork.cli.Bfork;
import org.bfork.cli.debug.web.SourceFile.Disk;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class FollowingTheFileTest {
    @TempDir
    private Path folder;

    @Test
    void aChangeIsLoadedAndKeepsTheBreakpoints() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), "+\n>.\n-\n");
        try (Served served = new Served(folder, "p.bf")) {
            served.call("break", "revision", 1, "from", 3, "to", 4);
            served.move("resume");

            Files.writeString(file, "one +\n>.\n- less\n");
            Snapshot commented = served.call("look");
            assertEquals(List.of("one +\n>.\n- less\n", "2", 7),
                    List.of(commented.text(), commented.run().round(), commented.traps().getFirst().offset()));

            Files.writeString(file, "+++\n>.\n--\n");
            Snapshot changed = served.move("resume");
            assertEquals(List.of("4", 5), List.of(changed.run().round(), changed.traps().getFirst().offset()));
            assertFalse(changed.isUnsaved());
        }
    }

    @Test
    void editsOnThePageAreNeverLostUnasked() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), "+");
        try (Served served = new Served(folder, "p.bf")) {
            served.edit(0, 1, "mine");
            Files.writeString(file, "theirs");
            Snapshot both = served.call("restart");
            assertEquals(List.of("mine", Disk.CHANGED), List.of(both.text(), both.disk()));
            Snapshot loaded = served.call("reload");
            assertEquals(List.of("theirs", Disk.SAME), List.of(loaded.text(), loaded.disk()));
        }
    }

    @Test
    void theTextOutlastsItsFile() throws IOException {
        Path file = Files.writeString(folder.resolve("p.bf"), "+");
        try (Served served = new Served(folder, "p.bf")) {
            Files.delete(file);
            assertEquals(Disk.REMOVED, served.call("look").disk());
            Files.createDirectory(file);
            Snapshot after = served.call("look");
            assertEquals(List.of("+", Disk.UNREADABLE), List.of(after.text(), after.disk()));
            Files.delete(file);
            Files.setLastModifiedTime(Files.createFile(file), FileTime.fromMillis(0));
            assertEquals("", served.call("look").text());
        }
    }

    @Test
    void aNewFileIsMadeByTheFirstSave() throws IOException {
        try (Served served = new Served(folder, "new.bf")) {
            assertEquals(Disk.NEW, served.edit(0, 0, "+. é").disk());
            assertTrue(Files.notExists(folder.resolve("new.bf")));
            assertEquals(Disk.SAME, served.call("save").disk());
            assertEquals("+. é", Files.readString(folder.resolve("new.bf")));
        }
    }

    @Test
    void aNewFileDoesNotOverwriteOneThatWasMadeMeanwhile() throws IOException {
        try (Served served = new Served(folder, "new.bf")) {
            served.edit(0, 0, "mine");
            Path file = Files.writeString(folder.resolve("new.bf"), "theirs");
            assertTrue(served.call("save").refusal().fileHasChanged());
            assertEquals("theirs", Files.readString(file));
        }
    }

    @Test
    void aNewFileNeedsItsFolder() {
        Bfork.Finished run = Bfork.with("debug", "--web", "nowhere/new.bf").in(folder).run();
        assertEquals(1, run.status());
        assertTrue(run.err().contains("cannot read nowhere/new.bf"), run.err());
    }
}
