package org.bfork.cli.debug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bfork.cli.Bfork;
import org.bfork.cli.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The prompt's ways to a thread, and its {@code reload}. */
class FindingThreadsTest {
    @Test
    void goesToEventsAndRoundsBothWays() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "Y[-Y[->+++<]]\n>.").run("""
                until fork
                until fork 1.1.1
                where
                until end 1.1
                back output
                back fork thread 1
                round 20
                round 0
                until output 1.1.1
                back end 1.1.1
                until fork 1.2
                """);
        DebugScriptTest.assertShows("""
                Thread 1 has forked thread 2 (1.1)
                <string>:1:2: thread 1 (2 alive), round 1
                Thread 2 has forked thread 3 (1.1.1)
                <string>:1:5: thread 3 (3 alive), round 4
                  its path in the fork tree is 1.1.1
                Thread 2 (1.1) has ended
                Thread 2 (1.1) has written 0
                Thread 1 has forked thread 2 (1.1)
                <string>:1:1: thread 1, round 0
                Thread 3 (1.1.1) has written 3
                There is no earlier end of thread 1.1.1.
                There is no later fork of thread 1.2.
                """, debug);
    }

    @Test
    void breaksInOneThreadOrAtOneValue() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "YY>>+++[\n-]").run("""
                break 2 thread 1.2 if == 2
                break 2 if 4 == 1
                watch 2 thread 1.1.1
                c
                delete 3
                c
                c
                rc
                thread 1.1
                threads 1.2
                """);
        DebugScriptTest.assertShows("""
                Breakpoint 1 at <string>:2:1 in thread 1.2, if the current cell is 2
                Breakpoint 2 at <string>:2:1, if cell 4 is 1
                Watch 3 on cell 2 of thread 1.1.1
                Watch 3: cell 2 of thread 4 went from 0 to 1 at <string>:1:2
                Breakpoint 1: thread 3
                <string>:2:1: thread 3 (4 alive), round 11
                Breakpoint 2: thread 4
                <string>:2:1: thread 4 (4 alive), round 14
                Breakpoint 1: thread 3
                <string>:2:1: thread 2 (4 alive), round 11
                  thread 3 (child of 1) at <string>:2:1, pointer 3, value 2
                paths: 3=1.2 4=1.1.1
                """, debug);
    }

    @Test
    void explainsACommandAndNamesAMistake() {
        Bfork.Finished debug = Bfork.with("debug", "-s", "+").run("help watch\nthread 1.1\nthread 2.1\n"
                + "break 1 if 3\nbreak 1 2 3\nuntil 1 2\nround -1\nhelp wtach\nreload\n");
        assertTrue(debug.out().contains("watch 3 == 65"), debug.out());
        assertLinesMatch(Stream.of(".*thread 1.1 has not started, or has ended.*", ".*path such as 1.2 .*not '2.1'.*",
                ".*a condition is if CELL == VALUE.*", ".*usage: break.*", ".*usage: until.*", ".*a round is.*'-1'",
                ".*did you mean watch\\?", ".*no file that could be read again"), debug.err().lines());
    }

    @Test
    void reloadKeepsTheBreakpointsAndWhereItCanTheRun(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.bf"), ",\n+\n.\n");
        Files.writeString(folder.resolve("in"), "A");
        try (Session debug = Bfork.with("debug", "-i", "in", "a.bf").in(folder).start()) {
            debug.type("break 3\nc\n").awaitOutput("a.bf:3:1: thread 1, round 2");
            Files.writeString(file, "read\n,\n+\nwrite\n.\n");
            debug.type("reload\n").awaitOutput("a.bf:5:1: thread 1, round 2");
            Files.writeString(file, "[");
            debug.type("reload\n").awaitError("a.bf:1:1: error");
            Files.writeString(file, "read\n,\n+\n++\nwrite\n.\n");
            debug.type("reload\nc\n").awaitOutput("Breakpoint 1 at a.bf:6:1")
                    .awaitOutput("a.bf:6:1: thread 1, round 4");
            debug.type("c\nquit\n").awaitOutput("\nD\n");
            assertEquals(0, debug.finish().status());
        }
    }
}
